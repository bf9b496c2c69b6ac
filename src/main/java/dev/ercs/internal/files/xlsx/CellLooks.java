package dev.ercs.internal.files.xlsx;

import dev.ercs.occurrence.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a workbook's styles say about the meaning of its cells. */
final class CellLooks {
    // Excel allows 65,490 styles and about 250 formats.
    private static final int MOST_STYLES = 200_000;
    private static final int MOST_FORMATS = 5_000;

    private final List<NumberLook> numbers = new ArrayList<>();
    private final BitSet struck = new BitSet();

    void load(XmlPart part, boolean from1904) {
        Map<Integer, NumberLook> formats = new HashMap<>();
        BitSet struckFonts = new BitSet();
        String list = "";
        int font = -1;
        for (String element = part.nextWithin(0); element != null; element = part.nextWithin(0)) {
            if (part.depth() == 2) {
                list = element;
            }
            if (numbers.size() > MOST_STYLES || formats.size() > MOST_FORMATS) {
                throw new InputException("The workbook has more than " + MOST_STYLES + " styles or " + MOST_FORMATS
                        + " number formats. Save it as CSV.");
            }
            switch (list + "/" + element) {
                case "numFmts/numFmt" -> {
                    int id = part.number(part.attribute("numFmtId"));
                    String code = part.attribute("formatCode");
                    formats.put(
                            id,
                            code.equalsIgnoreCase("General") ? NumberLook.GENERAL : new NumberLook(id, code, from1904));
                }
                case "fonts/font" -> font++;
                case "fonts/strike" -> struckFonts.set(Math.max(font, 0), part.isOn());
                case "cellXfs/xf" -> {
                    struck.set(numbers.size(), struckFonts.get(part.number("0" + part.attribute("fontId"))));
                    numbers.add(formats.computeIfAbsent(
                            part.number("0" + part.attribute("numFmtId")), id -> new NumberLook(id, "", from1904)));
                }
                default -> {}
            }
        }
    }

    NumberLook number(int style) {
        return style >= 0 && style < numbers.size() ? numbers.get(style) : NumberLook.GENERAL;
    }

    boolean isStruck(int style) {
        return style >= 0 && struck.get(style);
    }
}
