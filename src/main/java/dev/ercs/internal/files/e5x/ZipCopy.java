package dev.ercs.internal.files.e5x;

import dev.ercs.internal.files.Spool;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.occurrence.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a ZIP archive again, with the names, dates and attributes that its members had, and in constant memory. */
final class ZipCopy implements Closeable {
    private static final int TRAILING_SIZES_FLAG = 8;
    private static final short ZIP64_VERSION = 45;
    private static final short DEFLATE_VERSION = 20;

    private final ZipDirectory source;
    private final OutputStream out;
    private final Spool directory = E5xLimits.spool();
    private final OutputStream listing = directory.output();
    private long position;
    private long count;

    ZipCopy(ZipDirectory source, OutputStream out) {
        this.source = source;
        this.out = out;
    }

    /** Copies a member without unpacking it. */
    void keep(ZipMember member) throws IOException {
        try {
            add(member, member.size, member.packedSize, source.packed(member));
        } catch (DamagedPart e) {
            throw new InputException(e.about("No whole copy can be made: the file " + Spelling.quote(member.name)));
        }
    }

    /** Gives a member new content. */
    void replace(ZipMember member, InputStream content) throws IOException {
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        try (Spool packed = E5xLimits.spool()) {
            CheckedInputStream checked = new CheckedInputStream(content, new CRC32());
            try (OutputStream packing = new DeflaterOutputStream(packed.output(), deflater)) {
                checked.transferTo(packing);
            }
            member.header
                    .putShort(ZipMember.VERSION_AT, DEFLATE_VERSION)
                    .putShort(ZipMember.METHOD_AT, (short) ZipMember.DEFLATED)
                    .putInt(ZipMember.CHECKSUM_AT, (int) checked.getChecksum().getValue());
            add(member, deflater.getBytesRead(), deflater.getBytesWritten(), packed.input(0));
        } finally {
            deflater.end();
        }
    }

    private void add(ZipMember member, long size, long packedSize, InputStream packed) throws IOException {
        long next = position + ZipDirectory.LOCAL_LENGTH + member.rawName.length + member.extra.length + packedSize;
        if (size >= ZipMember.ZIP64_MARK || next >= ZipMember.ZIP64_MARK) {
            throw E5xLimits.tooLargeToWrite();
        }
        ByteBuffer header = member.header;
        header.putChar(ZipMember.FLAGS_AT, (char) (header.getChar(ZipMember.FLAGS_AT) & ~TRAILING_SIZES_FLAG))
                .putInt(ZipMember.PACKED_SIZE_AT, (int) packedSize)
                .putInt(ZipMember.SIZE_AT, (int) size)
                .putChar(ZipMember.EXTRA_LENGTH_AT, (char) member.extra.length)
                .putInt(ZipMember.OFFSET_AT, (int) position);
        // The header before the content repeats part of the directory's header.
        out.write(ZipMember.numbers(new byte[ZipDirectory.LOCAL_LENGTH])
                .putInt(ZipMember.LOCAL_SIGNATURE)
                .put(member.rawHeader, ZipMember.VERSION_AT, ZipMember.COMMENT_LENGTH_AT - ZipMember.VERSION_AT)
                .array());
        out.write(member.rawName);
        out.write(member.extra);
        packed.transferTo(out);
        listing.write(member.rawHeader);
        listing.write(member.rawName);
        listing.write(member.extra);
        listing.write(member.comment);
        position = next;
        count++;
    }

    void finish() throws IOException {
        listing.flush();
        long length = directory.input(0).transferTo(out);
        byte[] ending = new byte[ZipDirectory.END64_LENGTH + ZipDirectory.LOCATOR_LENGTH + ZipDirectory.END_LENGTH];
        ByteBuffer end = ZipMember.numbers(ending);
        if (count >= Character.MAX_VALUE) {
            end.putInt(ZipDirectory.END64_SIGNATURE).putLong(ZipDirectory.END64_LENGTH - 12);
            end.putShort(ZIP64_VERSION).putShort(ZIP64_VERSION).putLong(0);
            end.putLong(count).putLong(count).putLong(length).putLong(position);
            end.putInt(ZipDirectory.LOCATOR_SIGNATURE)
                    .putInt(0)
                    .putLong(position + length)
                    .putInt(1);
        }
        char shortCount = (char) Math.min(count, Character.MAX_VALUE);
        end.putInt(ZipDirectory.END_SIGNATURE).putInt(0).putChar(shortCount).putChar(shortCount);
        end.putInt((int) length).putInt((int) position).putChar((char) source.comment.length);
        out.write(ending, 0, end.position());
        out.write(source.comment);
        out.flush();
    }

    @Override
    public void close() throws IOException {
        directory.close();
    }
}
