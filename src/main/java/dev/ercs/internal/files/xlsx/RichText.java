package dev.ercs.internal.files.xlsx;

import dev.ercs.internal.files.FileLimits;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * A cell's text whose runs have fonts of their own. Joined blindly, a struck 180 and the 19 beside it give 18019, and 10
 * with a raised 6 gives 106.
 *
 * <p>A run with no font has its cell's, which a shared text cannot know. So such a text is kept with a mark and a letter
 * before each run, until a cell uses it.
 */
final class RichText {
    private static final String MARK = "\uFFFE";
    private static final char STRUCK = 's';
    private static final char NOT_STRUCK = 'n';
    private static final char AS_CELL = 'c';
    private static final String SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";

    private RichText() {}

    /** Reads the current element to its end, without phonetic hints. */
    static String read(XmlPart part) {
        StringBuilder text = new StringBuilder();
        int own = part.depth();
        char font = AS_CELL;
        boolean raised = false;
        boolean inRun = false;
        boolean phonetic = false;
        for (String element = part.nextWithin(own); element != null; element = part.nextWithin(own)) {
            if (part.depth() == own + 1) {
                inRun = element.equals("r");
                phonetic = element.equals("rPh");
                font = AS_CELL;
                raised = false;
            }
            if (element.equals("rPr")) {
                font = NOT_STRUCK;
            } else if (element.equals("strike") && part.isOn()) {
                font = STRUCK;
            } else if (element.equals("vertAlign")) {
                raised = part.attribute("val").equals("superscript");
            } else if (element.equals("t") && !phonetic) {
                String run = part.text().replace(MARK, "\uFFFD");
                if (!inRun && text.isEmpty()) {
                    text.append(run);
                    continue;
                }
                if (!text.isEmpty() && text.charAt(0) != MARK.charAt(0)) {
                    text.insert(0, MARK + AS_CELL);
                }
                text.append(MARK).append(font).append(raised ? raise(run) : run);
                if (text.length() > FileLimits.ROW_CHARACTERS) {
                    throw XmlPart.cellTooLong();
                }
            }
        }
        return text.toString();
    }

    private static String raise(String run) {
        StringBuilder text = new StringBuilder();
        run.chars().forEach(c -> text.append(c >= '0' && c <= '9' ? SUPERSCRIPTS.charAt(c - '0') : (char) c));
        return text.toString();
    }

    static boolean hasRuns(String text) {
        return text.startsWith(MARK);
    }

    /** Returns the runs that are struck through, or those that are not. */
    static String runs(String text, boolean cellIsStruck, boolean struck) {
        return Arrays.stream(text.substring(1).split(MARK, -1))
                .filter(run -> (run.charAt(0) == AS_CELL ? cellIsStruck : run.charAt(0) == STRUCK) == struck)
                .map(run -> run.substring(1))
                .collect(Collectors.joining());
    }

    static String whole(String text) {
        return text.replaceAll(MARK + ".", "");
    }
}
