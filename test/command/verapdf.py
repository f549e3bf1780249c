"""Has veraPDF validate files against all that they claim. tools/verapdf-folder installs it."""
import os
import subprocess
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
FOLDER = Path(os.environ.get("QUOIN_VERAPDF") or CACHE / "quoin-verapdf")
IS_INSTALLED = (FOLDER / "bin" / "verapdf").exists()


def validate(paths, *options):
    """By file name, and then by a profile's name in capitals, the rules that are broken. It is slow to start."""
    java = {"JAVA_HOME": str(FOLDER / "lib" / "jvm")} if (FOLDER / "lib" / "jvm").exists() else {}
    done = subprocess.run([FOLDER / "bin" / "verapdf", "--format", "xml", *options, *paths],
                          capture_output=True,
                          env={**os.environ, **java, "JAVA_OPTS": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"})
    if not done.stdout:
        raise RuntimeError(done.stderr.decode(errors="replace"))
    verdicts = defaultdict(dict)
    for job in ElementTree.fromstring(done.stdout).iter("job"):
        for report in job.iter("validationReport"):
            broken = [f"{rule.get('clause')}-{rule.get('testNumber')}: {rule.findtext('check/errorMessage')}"
                      for rule in report.iter("rule") if rule.get("status") == "failed"]
            assert (report.get("isCompliant") == "true") == (not broken)
            verdicts[Path(job.findtext("item/name")).name][report.get("profileName").split()[0].upper()] = broken
    return verdicts
