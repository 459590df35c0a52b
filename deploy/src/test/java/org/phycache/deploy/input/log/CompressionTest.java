package org.phycache.deploy.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.phycache.deploy.input.log.Traces.AUTO;
import static org.phycache.deploy.input.log.Traces.assertRefused;
import static org.phycache.deploy.input.log.Traces.requests;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  static byte[] pack(String compression, byte[]... parts) throws IOException {
    var packed = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      try (OutputStream out =
          switch (compression) {
            case "gzip" -> new GZIPOutputStream(packed);
            case "xz" -> new XZCompressorOutputStream(packed);
            case "bzip2" -> new BZip2CompressorOutputStream(packed);
            default -> new ZstdOutputStream(packed);
          }) {
        out.write(part);
      }
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
  void packedFileReadsLikeThePlainOneAndIsRefusedIfCutShort(String compression) throws IOException {
    for (byte[] plain :
        new byte[][] {FormatsTest.SQUID.getBytes(UTF_8), FormatsTest.oracleGeneral()}) {
      byte[] packed = pack(compression, plain);
      assertThat(requests(AUTO.read(packed))).isEqualTo(requests(AUTO.read(plain)));
      assertThat(AUTO.read(pack(compression, plain, plain)).requests()).isEqualTo(6);
      assertRefused(
          () -> AUTO.read(Arrays.copyOf(packed, packed.length - 3)),
          compression + " data is damaged");
    }
  }

  @Test
  void zstdFrameMayDeclareALongWindow() throws IOException {
    byte[] packed = pack("zstd", "a\na\n".getBytes(UTF_8));
    // The window descriptor holds log2(size) - 10 in its top five bits.
    packed[5] = (byte) ((30 - 10) << 3);
    assertThat(AUTO.read(packed).requests()).isEqualTo(2);
  }

  @Test
  void zstdMayStartWithASkippableFrameAndIsRefusedIfALaterFrameIsCutOrDamaged() throws IOException {
    byte[] frame = pack("zstd", "a\na\n".getBytes(UTF_8));
    byte[] skippable = HexFormat.of().parseHex("502a4d1802000000ffff");
    assertThat(AUTO.read(join(skippable, frame)).requests()).isEqualTo(2);
    for (int kept = 1; kept < frame.length; kept++) {
      byte[] cut = join(frame, Arrays.copyOf(frame, kept));
      assertRefused(() -> AUTO.read(cut), "zstd data is damaged");
    }
    assertRefused(() -> AUTO.read(join(frame, new byte[20])), "zstd data is damaged");
  }

  /** The longer member does not fit the reader's buffer. */
  @ParameterizedTest
  @ValueSource(ints = {1, 40_000})
  void gzipMemberWhoseHeaderIsCutOrDamagedIsNotDroppedInSilence(int ids) throws IOException {
    String text =
        new Random(1).ints(ids).mapToObj(id -> "v" + id + "\n").collect(Collectors.joining());
    byte[] member = pack("gzip", ("a\na\n" + text).getBytes(UTF_8));
    byte[] damaged = member.clone();
    damaged[0] = 0;

    assertThat(AUTO.read(member).warnings()).isEmpty();
    assertThat(AUTO.read(join(member, member)).warnings()).isEmpty();
    assertThat(AUTO.read(join(member, pack("gzip", new byte[0]))).warnings()).isEmpty();
    for (byte[] rest : new byte[][] {damaged, Arrays.copyOf(member, 1), Arrays.copyOf(member, 9)}) {
      assertRefused(() -> AUTO.read(join(member, rest)), "gzip data is damaged");
    }
  }

  @Test
  void aSnappyPageMayCopyFromAnywhereInIt() throws IOException {
    byte[] start = new byte[200_000];
    new Random(1).nextBytes(start);
    // The length 200,004 and a literal of 200,000 bytes, and then a copy of its first four.
    byte[] page =
        join(
            join(HexFormat.of().parseHex("c49a0cf83f0d03"), start),
            HexFormat.of().parseHex("0f400d0300"));

    assertThat(
            new ParquetCodecs("f")
                .getDecompressor(CompressionCodecName.SNAPPY)
                .decompress(BytesInput.from(page), 200_004)
                .toInputStream()
                .readAllBytes())
        .isEqualTo(join(start, Arrays.copyOf(start, 4)));
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
