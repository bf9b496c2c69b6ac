package dev.ercs.server.drafts;

import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.rulesets.merge.VersionStamp;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that a maintainer has edited.
 *
 * @param name on the sender's computer
 * @param content without its stamp
 * @param stamp the version that it says it was downloaded from
 */
@SuppressWarnings("ArrayRecordComponent")
public record SentWorkbook(
        String name,
        String scheme,
        byte[] content,
        @Nullable RuleSetId stamp) {

    public static SentWorkbook read(String name, byte[] content) {
        Faults faults = new Faults();
        Book book = SchemeKinds.read(content, name, faults);
        if (book == null) {
            faults.throwIfErrors();
            throw Refusal.badRequest(Spelling.quote(name)
                    + " is not the workbook of a scheme. Download a workbook from this page, and edit that.");
        }
        return new SentWorkbook(
                name, book.scheme(), VersionStamp.remove(content, name), VersionStamp.read(content, name));
    }
}
