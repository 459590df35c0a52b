package org.phycache.deploy.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.phycache.deploy.input.log.Traces.AUTO;
import static org.phycache.deploy.input.log.Traces.HEADER;
import static org.phycache.deploy.input.log.Traces.assertRefused;
import static org.phycache.deploy.input.log.Traces.requests;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.phycache.deploy.input.log.Traces.Request;

class FormatsTest {
  static final String ACCESS_LOG =
      """
      192.0.2.1 - - [04/Mar/2024:10:00:00 +0000] "GET /a?q=\\"1\\" HTTP/1.1" 200 5 "-" "unclosed
      2001:db8::2 - ann [04/Mar/2024:11:00:00 +0100] "HEAD /a?q=\\"1\\"" 200 -
      192.0.2.1 - - [04/Mar/2024:10:00:02 +0000] "GET /a b HTTP/2.0" 404 0
      """;
  static final String SQUID =
      """
      1700000000.000     12 192.0.2.1 TCP_MISS/200 512 GET http://example.org/a - DIRECT/- text/html
      1700000000.500      0 192.0.2.2 TCP_HIT/200 512 GET http://example.org/a - NONE/- text/html
      1700000002.000    300 192.0.2.1 TCP_TUNNEL/200 9 CONNECT example.org:443 - DIRECT/- -
      """;
  private static final List<Request> TWO_CLIENTS =
      List.of(new Request(0, 0, 0), new Request(0.5, 1, 0), new Request(2, 0, 1));
  private static final List<Request> ONE_CLIENT =
      List.of(new Request(0, 0, 0), new Request(0.5, 0, 0), new Request(2, 0, 1));

  private static String hosted(String log) {
    return log.replaceAll("(?m)^(?=.)", "example.org:443 ");
  }

  static byte[] oracleGeneral() {
    ByteBuffer records = ByteBuffer.allocate(72).order(ByteOrder.LITTLE_ENDIAN);
    records.putInt(7).putLong(-5).putInt(100).putLong(2);
    records.putInt(7).putLong(-5).putInt(100).putLong(-1);
    return records.putInt(9).putLong(3).putInt(100).putLong(Long.MAX_VALUE).array();
  }

  @Test
  void eachFormatIsToldByItsContent() {
    assertRead(AUTO.read(ACCESS_LOG), "access-log", TWO_CLIENTS);
    assertRead(AUTO.read(SQUID), "squid", TWO_CLIENTS);
    assertRead(AUTO.read(oracleGeneral()), "oracle-general", ONE_CLIENT);
    assertRead(AUTO.read("ts\tkey\n1\tx\n1.5\tx\n3\ty"), "tsv", ONE_CLIENT);
    assertRead(
        AUTO.read("x\n\nx\ny"),
        "ids",
        List.of(new Request(0, 0, 0), new Request(1, 0, 0), new Request(2, 0, 1)));
  }

  @Test
  void columnsAreMappedByNameOrPositionWithOrWithoutAHeader() {
    String rows = "x,a,1\nx,b,1.5\ny,a,3\n";
    Traces named = Traces.with("columns.object=clip", "columns.user=Who", "columns.time=when");
    Traces numbered = Traces.with("columns.object=1", "columns.user=2", "columns.time=3");
    assertRead(named.read("clip,who,when\n" + rows), "csv", TWO_CLIENTS);
    assertRead(numbered.read("clip,who,when\n" + rows), "csv", TWO_CLIENTS);
    assertRead(numbered.read(rows), "csv", TWO_CLIENTS);
    assertThat(Traces.with("columns.time=none").read("user,url\na,x\nb,x").source().timed())
        .isFalse();
  }

  @Test
  void tableIsNeverTakenForAListOfIds() {
    assertRefused(() -> AUTO.read("when,who,what\n1,a,x\n"), "workload.trace.columns");
    assertRefused(() -> AUTO.read("tiem,user,object\n1,a,x\n"), "no column \"time\"");
    assertRefused(() -> AUTO.read("time:user:object\n1:a:x\n"), "cannot tell the format");
    assertThat(AUTO.read("1:a:x\n2:a:x\n").warnings())
        .singleElement()
        .asString()
        .contains("no id occurs twice");
  }

  @Test
  void whatIsLeftOutEarnsAWarning() {
    String timeouts = "192.0.2.9 - - [04/Mar/2024:10:00:03 +0000] \"-\" 408 0\n".repeat(2);
    assertThat(AUTO.read(ACCESS_LOG + timeouts).warnings())
        .singleElement()
        .asString()
        .contains(":4: ", "no URL (2 in all)");
    assertThat(AUTO.read("time,usr,object\n1,a,x\n").warnings())
        .singleElement()
        .asString()
        .contains("no user column");
    assertThat(AUTO.read("object\nx\nx\n").warnings())
        .singleElement()
        .asString()
        .contains(":1: skipped the header");
  }

  @Test
  void anyUserNameOrRequestThatAServerLogsIsRead() {
    for (String user : List.of("\"\"", "ann lee", "ann[1]", "[", "a\\\"b")) {
      String log = ACCESS_LOG.replace("1 - - [", "1 - " + user + " [");
      assertRead(AUTO.read(log), "access-log", TWO_CLIENTS);
    }
    assertThat(requests(AUTO.read(hosted(ACCESS_LOG.replace("192.0.2.1 - -", "::1 - a[]")))))
        .isEqualTo(TWO_CLIENTS);
    assertRead(
        AUTO.read(ACCESS_LOG.replace("/a b", "/" + "\\x90".repeat(20_000))),
        "access-log",
        TWO_CLIENTS);
  }

  @Test
  void neitherAServerNameNorAProxyIsTheClient() {
    for (String client : List.of("192.0.2.1", "2001:db8::1")) {
      assertRead(
          AUTO.read(hosted(ACCESS_LOG.replace("192.0.2.1", client))), "access-log", TWO_CLIENTS);
    }
    assertRead(
        AUTO.read(ACCESS_LOG.replace("192.0.2.1", "192.0.2.1, 192.0.2.7")),
        "access-log",
        TWO_CLIENTS);
  }

  @Test
  void oracleGeneralTimesAreUnsignedAndMayStartLikeGzip() {
    for (int first : new int[] {Integer.MAX_VALUE, 0x65088b1f}) {
      ByteBuffer records = ByteBuffer.wrap(oracleGeneral()).order(ByteOrder.LITTLE_ENDIAN);
      records.putInt(0, first).putInt(24, first).putInt(48, first + 2);
      assertRead(AUTO.read(records.array()), "oracle-general", ONE_CLIENT);
    }
  }

  @Test
  void damageIsNamedWithItsPlace() {
    assertRefused(
        () -> Traces.STRICT.read(ACCESS_LOG + "192.0.2.1 - - [04/Mar"),
        ":4: cannot find a request");
    assertRefused(
        () -> Traces.STRICT.read(SQUID + "1700000003.000 1"), ":4: cannot find a request");
    assertRefused(
        () -> Traces.STRICT.read(Arrays.copyOf(oracleGeneral(), 50)), ":3: ", "2 of its 24 bytes");
    assertRefused(
        () -> AUTO.read("time,url,path\n1,x,y".getBytes(UTF_8)), "both \"url\" and \"path\"");
  }

  @Test
  void wholeSecondsAreSpreadInLogsButNotInWorkedExamples() {
    String example = HEADER + "5,a,x\n5,b,x\n";
    String log = example.replace("5", "1700000000");
    assertThat(AUTO.read(log).spanSeconds()).isEqualTo(0.5);
    assertThat(AUTO.read(example).spanSeconds()).isZero();
    assertThat(Traces.with("spread=never").read(log).spanSeconds()).isZero();
    assertThat(Traces.with("spread=always").read(example).spanSeconds()).isEqualTo(0.5);
  }

  @Test
  void countsInExactZipfProportionGiveTheirSkew() {
    assertThat(ZipfFit.skew(AUTO.read("a\n".repeat(36) + "b\n".repeat(9) + "c\n".repeat(4))))
        .hasValue(2);
    assertThat(ZipfFit.skew(AUTO.read("a\nb\n"))).hasValue(0);
    assertThat(ZipfFit.skew(AUTO.read("a\na\n"))).isEmpty();
  }

  private static void assertRead(Trace trace, String format, List<Request> expected) {
    assertThat(trace.source().format()).isEqualTo(format);
    assertThat(requests(trace)).isEqualTo(expected);
    assertThat(trace.warnings()).isEmpty();
  }
}
