#include "pdf/encodings.h"

#include <charconv>

namespace quoin::pdf::imported {
namespace {

/// From code 128. After these, WinAnsiEncoding agrees with Unicode.
constexpr std::u16string_view win_ansi_upper = u"€•‚ƒ„…†‡ˆ‰Š‹Œ•Ž••‘’“”•–—˜™š›œ•žŸ";
constexpr std::u16string_view mac_roman_upper =
    u"ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø"
    u"¿¡¬√ƒ≈∆«»… ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

/// The glyph names of Latin text and of simple formulas, each after its character.
constexpr std::u16string_view named_characters =
    u"  space "
    u"!exclam \"quotedbl #numbersign $dollar %percent &ampersand 'quotesingle (parenleft )parenright *asterisk "
    u"+plus ,comma -hyphen .period /slash 0zero 1one 2two 3three 4four 5five 6six 7seven 8eight 9nine :colon "
    u";semicolon <less =equal >greater ?question @at [bracketleft \\backslash ]bracketright ^asciicircum "
    u"_underscore `grave {braceleft |bar }braceright ~asciitilde ¡exclamdown ¢cent £sterling ¤currency ¥yen "
    u"¦brokenbar §section ¨dieresis ©copyright ªordfeminine «guillemotleft ¬logicalnot ®registered ¯macron "
    u"°degree ±plusminus ´acute µmu ¶paragraph ·periodcentered ¸cedilla ºordmasculine »guillemotright "
    u"¼onequarter ½onehalf ¾threequarters ¿questiondown ÀAgrave ÁAacute ÂAcircumflex ÃAtilde ÄAdieresis ÅAring "
    u"ÆAE ÇCcedilla ÈEgrave ÉEacute ÊEcircumflex ËEdieresis ÌIgrave ÍIacute ÎIcircumflex ÏIdieresis ÐEth "
    u"ÑNtilde ÒOgrave ÓOacute ÔOcircumflex ÕOtilde ÖOdieresis ×multiply ØOslash ÙUgrave ÚUacute ÛUcircumflex "
    u"ÜUdieresis ÝYacute ÞThorn ßgermandbls àagrave áaacute âacircumflex ãatilde äadieresis åaring æae "
    u"çccedilla èegrave éeacute êecircumflex ëedieresis ìigrave íiacute îicircumflex ïidieresis ðeth ñntilde "
    u"òograve óoacute ôocircumflex õotilde öodieresis ÷divide øoslash ùugrave úuacute ûucircumflex üudieresis "
    u"ýyacute þthorn ÿydieresis ıdotlessi ŁLslash łlslash ŒOE œoe ŠScaron šscaron ŸYdieresis ŽZcaron žzcaron "
    u"ƒflorin ˆcircumflex ˇcaron ˘breve ˙dotaccent ˚ring ˛ogonek ˜tilde ˝hungarumlaut πpi –endash —emdash "
    u"‘quoteleft ’quoteright ‚quotesinglbase “quotedblleft ”quotedblright „quotedblbase †dagger ‡daggerdbl "
    u"•bullet …ellipsis ‰perthousand ′minute ‹guilsinglleft ›guilsinglright ⁄fraction €Euro ™trademark "
    u"←arrowleft ↑arrowup →arrowright ↓arrowdown ∂partialdiff ∆Delta ∇gradient ∈element ∏product ∑summation "
    u"−minus √radical ∞infinity ∫integral ∼similar ≈approxequal ≠notequal ≡equivalence ≤lessequal "
    u"≥greaterequal ◊lozenge ΑAlpha ΒBeta ΓGamma ΕEpsilon ΖZeta ΗEta ΘTheta ΙIota ΚKappa ΛLambda ΜMu ΝNu ΞXi "
    u"ΟOmicron ΠPi ΡRho ΣSigma ΤTau ΥUpsilon ΦPhi ΧChi ΨPsi ΪIotadieresis ΫUpsilondieresis άalphatonos "
    u"έepsilontonos ήetatonos ίiotatonos ΰupsilondieresistonos αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta "
    u"θtheta ιiota κkappa λlambda νnu ξxi οomicron ρrho ςsigma1 σsigma τtau υupsilon φphi χchi ψpsi ωomega ﬁfi "
    u"ﬂfl ﬀff ﬃffi ﬄffl ¹onesuperior ²twosuperior ³threesuperior ";

char16_t character_named(const std::string& name) {
    if (name.size() == 1) {
        return (name[0] >= 'A' && name[0] <= 'Z') || (name[0] >= 'a' && name[0] <= 'z') ? name[0] : 0;
    }
    if (name.size() == 7 && name.starts_with("uni")) {
        std::uint16_t code = 0;
        const char* end = name.data() + name.size();
        return std::from_chars(name.data() + 3, end, code, 16).ptr == end ? code : 0;
    }
    const std::u16string wanted = std::u16string(name.begin(), name.end()) + u' ';
    for (std::size_t at = named_characters.find(wanted, 2); !name.empty() && at != std::u16string_view::npos;
         at = named_characters.find(wanted, at + 1)) {
        if (named_characters[at - 2] == u' ') {
            return named_characters[at - 1];
        }
    }
    return 0;
}

} // namespace

std::vector<Encoded> read_encoding(const Object& encoding) {
    std::vector<Encoded> codes(256);
    const Object base = encoding.is_name() ? encoding : encoding["BaseEncoding"];
    if (base.is("WinAnsiEncoding") || base.is("MacRomanEncoding")) {
        const std::u16string_view upper = base.is("WinAnsiEncoding") ? win_ansi_upper : mac_roman_upper;
        for (std::size_t code = ' '; code < codes.size(); ++code) {
            const bool is_upper = code >= 128 && code - 128 < upper.size();
            codes[code].character = is_upper ? upper[code - 128] : static_cast<char16_t>(code);
        }
    }
    if (base.is("WinAnsiEncoding")) { // it has a second code for each of these glyphs
        codes[0xA0].character = u' ';
        codes[0xAD].character = u'-';
    }
    std::size_t code = 0;
    for (const Object& item : encoding["Differences"].items()) {
        if (item.is_number()) {
            code = static_cast<std::size_t>(item.integer());
        } else if (code < codes.size()) {
            codes[code++] = {item.text(), character_named(item.text())};
        }
    }
    return codes;
}

unsigned mac_roman_code(char16_t character) {
    const std::size_t at = mac_roman_upper.find(character);
    return character < 128 ? character : (at != std::u16string_view::npos ? 128 + static_cast<unsigned>(at) : 0);
}

} // namespace quoin::pdf::imported
