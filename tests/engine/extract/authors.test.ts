import fc from "fast-check";
import { parseAuthorString } from "../../../src/engine/extract/authors";

const read = (text: string) =>
  parseAuthorString(text)
    .map(({ family, given, suffix }) => [family, given, suffix].filter(Boolean).join("/"))
    .join(" | ");

test.each([
  ["Ada Quill, Bo R. Marsh and C. D. Fenn", "Quill/Ada | Marsh/Bo R. | Fenn/C. D."],
  ["Quill, A., Marsh, B.R., & Fenn, J.-P.", "Quill/A. | Marsh/B. R. | Fenn/J.-P."],
  ["Quill, Ada; Soler Vidal, Ana María", "Quill/Ada | Soler Vidal/Ana María"],
  ["Quill, A., B. Marsh, and C. Fenn", "Quill/A. | Marsh/B. | Fenn/C."],
  ["Quill, Ada, Bo Marsh, and Cy Fenn.", "Quill/Ada | Marsh/Bo | Fenn/Cy"],
  ["Quill, Ada M. and Marsh, Bo", "Quill/Ada M. | Marsh/Bo"],
  ["Soler Vidal, Ana", "Soler Vidal/Ana"],
  ["Quill AM, de la Mora JC, Chen S-Y, Petrov IV.", "Quill/A. M. | de la Mora/J. C. | Chen/S.-Y. | Petrov/I. V."],
  ["Quill A, Berg AEJM", "Quill/A. | Berg/A. E. J. M."],
  ["Quill A.M., Marsh B.", "Quill/A. M. | Marsh/B."],
  ["AM Quill, B Marsh", "Quill/A. M. | Marsh/B."],
  ["QUILL, A. M., AND McFENN, B.", "Quill/A. M. | McFenn/B."],
  ["ADA O'QUILL and J. LI", "O'Quill/Ada | Li/J."],
  ["DUPRÉ Jeanne et Luc MARTEL", "Dupré/Jeanne | Martel/Luc"],
  ["Jan van der Meer, P. Di Rosa, Kleist, H. von", "van der Meer/Jan | Di Rosa/P. | von Kleist/H."],
  ["José Mora y Vidal", "Mora y Vidal/José"],
  ["A. Mora y B. Vidal", "Mora/A. | Vidal/B."],
  ["Tom Quill Jr., Bo Marsh III", "Quill/Tom/Jr | Marsh/Bo/III"],
  ["Quill, T., Jr., Marsh, Jr., B.", "Quill/T./Jr | Marsh/B./Jr"],
  ["Quill TJ 3rd, Marsh B", "Quill/T. J./III | Marsh/B."],
  ["A. Quill et al.", "Quill/A. | others"],
  ["Ada Quill1,2*, Bo Marsh†3 and Cy Fenn a,b", "Quill/Ada | Marsh/Bo | Fenn/Cy"],
  ["Ada Quill¹ Bo Marsh²", "Quill/Ada | Marsh/Bo"],
  ["Ada Quill (Tarn University), Bo Marsh <bo@example.org>", "Quill/Ada | Marsh/Bo"],
  ["Ada Quill, MD, PhD; Bo Marsh, MSc", "Quill/Ada | Marsh/Bo"],
  ["Ada Quill\nBo Marsh", "Quill/Ada | Marsh/Bo"],
  ["Ada Quill, Bo\nMarsh", "Quill/Ada | Marsh/Bo"],
  ["Bureau Y, Scott JR.", "Bureau/Y. | Scott/J. R."],
  ["(A. Quill et al.),", "Quill/A. | others"],
  ["Ed. Ada Quill", "Quill/Ada"],
  ["A. Quill - B. Marsh", "Quill/A. | Marsh/B."],
  ["Quill (A.-M.), Marsh (B.)", "Quill/A.-M. | Marsh/B."],
  ["A. Quill et al. (TARN Collaboration)", "Quill/A. | TARN Collaboration | others"],
  ["A. Quill B. Marsh", "Quill/A. | Marsh/B."],
  ["In A. Quill & B. Marsh (Eds.),", "Quill/A. | Marsh/B."],
  ["edited by Ed Quill", "Quill/Ed"],
  ["Quill A, Marsh B, editors.", "Quill/A. | Marsh/B."],
  ['J. M\\"{u}ller', "Müller/J."],
  ["Иванов И.И., Петров П. и др.", "Иванов/И. И. | Петров/П. | others"],
  ["王小明，李华", "王小明 | 李华"],
  ["山田 花子、佐藤 一", "山田/花子 | 佐藤/一"],
  ["Centre for Tides and Currents.", "Centre for Tides and Currents"],
  ["A. Quill, B. Marsh, TARN2 Collaboration", "Quill/A. | Marsh/B. | TARN2 Collaboration"],
  ["UNESCO.", "UNESCO"],
  ["1, *", ""],
])("%j", (text, names) => expect(read(text)).toBe(names));

test("any text gives names that each have a family", () => {
  const part = fc.constantFrom(..."A.|Quill|van|Jr|,|;| | |and|&|(|)|1|-|.|et al|\n|Group|JP|王".split("|"));
  fc.assert(
    fc.property(fc.array(fc.oneof(part, fc.string()), { maxLength: 20 }), (parts) => {
      for (const { family } of parseAuthorString(parts.join(""))) expect(family).not.toBe("");
    }),
    { numRuns: 500 },
  );
});
