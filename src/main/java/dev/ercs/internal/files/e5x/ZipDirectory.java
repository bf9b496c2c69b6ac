package dev.ercs.internal.files.e5x;

import dev.ercs.internal.files.Spool;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ZIP archive by its directory, one entry at a time. Commons Compress's {@code ZipFile} keeps over 400 bytes for
 * each entry before any limit can be checked, and a streaming reader cannot go on after a damaged entry.
 */
final class ZipDirectory {
    static final int END_SIGNATURE = 0x06054b50;
    static final int END64_SIGNATURE = 0x06064b50;
    static final int LOCATOR_SIGNATURE = 0x07064b50;
    static final int END_LENGTH = 22;
    static final int END64_LENGTH = 56;
    static final int LOCATOR_LENGTH = 20;
    static final int LOCAL_LENGTH = 30;

    private static final int BUFFER = 4096;

    final byte[] comment;
    private final Spool bytes;
    private final long length;
    private final long first;
    private final long directoryLength;

    ZipDirectory(Spool bytes) throws IOException, DamagedPart {
        this.bytes = bytes;
        this.length = bytes.channel().size();
        long tailStart = Math.max(0, length - LOCATOR_LENGTH - END_LENGTH - Character.MAX_VALUE);
        ByteBuffer tail = read(from(tailStart), (int) (length - tailStart));
        int end = tail.limit() - END_LENGTH;
        while (end >= 0 && tail.getInt(end) != END_SIGNATURE) {
            end--;
        }
        if (end < 0) {
            throw DamagedPart.corrupt();
        }
        comment = new byte[Math.min(tail.getChar(end + 20), tail.limit() - end - END_LENGTH)];
        tail.get(end + END_LENGTH, comment);
        long directoryEnd = tailStart + end;
        if (end >= LOCATOR_LENGTH && tail.getInt(end - LOCATOR_LENGTH) == LOCATOR_SIGNATURE) {
            directoryEnd = tail.getLong(end - LOCATOR_LENGTH + 8);
            ByteBuffer wide = read(from(directoryEnd), END64_LENGTH);
            directoryLength = wide.getLong(40);
            first = wide.getLong(48);
        } else {
            directoryLength = Integer.toUnsignedLong(tail.getInt(end + 12));
            first = Integer.toUnsignedLong(tail.getInt(end + 16));
        }
        // A cut archive may end with the directory of one that is stored inside it.
        if (first < 0 || directoryLength < 0 || first + directoryLength != directoryEnd) {
            throw DamagedPart.corrupt();
        }
    }

    /** One pass over the directory. */
    final class Members {
        private final InputStream in = new BufferedInputStream(bytes.input(first), BUFFER);
        private long left = directoryLength;

        @Nullable
        ZipMember next() throws IOException, DamagedPart {
            if (left <= 0) {
                return null;
            }
            byte[] rawHeader = take(ZipMember.HEADER_LENGTH).array();
            ByteBuffer header = ZipMember.numbers(rawHeader);
            if (header.getInt(0) != ZipMember.SIGNATURE) {
                throw DamagedPart.corrupt();
            }
            return new ZipMember(
                    rawHeader,
                    take(header.getChar(ZipMember.NAME_LENGTH_AT)).array(),
                    take(header.getChar(ZipMember.EXTRA_LENGTH_AT)),
                    take(header.getChar(ZipMember.COMMENT_LENGTH_AT)).array());
        }

        private ByteBuffer take(int count) throws IOException, DamagedPart {
            left -= count;
            return read(in, count);
        }
    }

    Members members() {
        return new Members();
    }

    /** Returns the bytes of a member as they lie in the archive. */
    InputStream packed(ZipMember member) throws IOException, DamagedPart {
        ByteBuffer local = read(from(member.offset), LOCAL_LENGTH);
        long start = member.offset + LOCAL_LENGTH + local.getChar(26) + local.getChar(28);
        if (local.getInt(0) != ZipMember.LOCAL_SIGNATURE || member.packedSize > length - start) {
            throw DamagedPart.corrupt();
        }
        return BoundedInputStream.builder()
                .setInputStream(from(start))
                .setMaxCount(member.packedSize)
                .get();
    }

    /** Writes a member's content: never more than it declares, since that is what the limits were checked against. */
    void unpack(ZipMember member, OutputStream out) throws IOException, DamagedPart {
        if (member.method() != ZipMember.STORED && member.method() != ZipMember.DEFLATED) {
            throw new DamagedPart("is packed by an unusual method. Pack it again as a plain ZIP, with Deflate.");
        }
        Inflater inflater = new Inflater(true);
        try (CheckedInputStream in = new CheckedInputStream(
                member.method() == ZipMember.STORED
                        ? packed(member)
                        : new InflaterInputStream(packed(member), inflater, BUFFER),
                new CRC32())) {
            if (IOUtils.copyLarge(in, out, 0, member.size) != member.size
                    || (int) in.getChecksum().getValue() != member.header.getInt(ZipMember.CHECKSUM_AT)) {
                throw DamagedPart.corrupt();
            }
            out.flush();
        } catch (ZipException | EOFException e) {
            throw DamagedPart.corrupt();
        } finally {
            inflater.end();
        }
    }

    private InputStream from(long position) throws DamagedPart {
        if (position < 0 || position > length) {
            throw DamagedPart.corrupt();
        }
        return bytes.input(position);
    }

    private static ByteBuffer read(InputStream in, int count) throws IOException, DamagedPart {
        byte[] read = in.readNBytes(count);
        if (read.length < count) {
            throw DamagedPart.corrupt();
        }
        return ZipMember.numbers(read);
    }
}
