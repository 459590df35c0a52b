package org.phycache.deploy.input.log;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.phycache.deploy.input.text.Zstd;
import org.phycache.error.BadInput;

/** Unpacks the pages of a Parquet file. The library's own codecs need Hadoop. */
record ParquetCodecs(String file) implements CompressionCodecFactory {

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        try (InputStream in = open(codec, page.toInputStream(), size)) {
          return BytesInput.from(in.readNBytes(size));
        }
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) {
        throw new UnsupportedOperationException("Pages are read on the heap");
      }

      @Override
      public void release() {
        // Each page's stream is closed already.
      }
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Traces are only read");
  }

  @Override
  public void release() {
    // Nothing is kept between pages.
  }

  private InputStream open(CompressionCodecName codec, InputStream page, int size)
      throws IOException {
    return switch (codec) {
      case UNCOMPRESSED -> page;
      // Some writers copy from anywhere in the page.
      case SNAPPY -> new SnappyCompressorInputStream(page, Math.max(1, size));
      case GZIP -> new GZIPInputStream(page);
      case ZSTD -> Zstd.open(file, page);
      case LZ4_RAW -> new BlockLZ4CompressorInputStream(page);
      case LZ4 -> oldLz4(page.readAllBytes());
      default ->
          throw new BadInput(
              file,
              "its pages are packed with " + codec,
              "Save it with snappy, gzip, zstd or lz4.");
    };
  }

  /**
   * Hadoop puts two lengths before each block of this codec, and fastparquet writes one bare block.
   */
  private static InputStream oldLz4(byte[] page) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(page);
    List<InputStream> blocks = new ArrayList<>();
    while (rest.remaining() > 2 * Integer.BYTES) {
      int packed = rest.getInt(rest.position() + Integer.BYTES);
      int start = rest.position() + 2 * Integer.BYTES;
      if (packed <= 0 || packed > page.length - start) {
        break;
      }
      blocks.add(new BlockLZ4CompressorInputStream(new ByteArrayInputStream(page, start, packed)));
      rest.position(start + packed);
    }
    return rest.hasRemaining()
        ? new BlockLZ4CompressorInputStream(new ByteArrayInputStream(page))
        : new SequenceInputStream(Collections.enumeration(blocks));
  }
}
