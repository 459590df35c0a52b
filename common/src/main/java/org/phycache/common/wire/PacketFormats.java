package org.phycache.common.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.Mode;
import org.phycache.common.packet.Payload;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Route;

/** The formats of the records that cross the wire once per chunk. The others go by reflection. */
final class PacketFormats {
  private PacketFormats() {}

  static void register(Kryo kryo) {
    kryo.register(
        Interest.class,
        new Format<Interest>(
            (out, interest) ->
                write(write(chunk(out, interest.chunk()), interest.slot()), interest.attempt()),
            in -> new Interest(chunk(in), number(in), number(in))));
    kryo.register(Chunk.class, new Format<Chunk>(PacketFormats::chunk, PacketFormats::chunk));
    kryo.register(
        Mark.class,
        new Format<Mark>(
            (out, mark) -> write(route(out, mark.route()), mark.slot()),
            in -> new Mark(route(in), number(in))));
    kryo.register(
        Data.class,
        new Format<Data>(
            (out, data) -> payload(write(route(out, data.route()), data.slot()), data.payload()),
            in -> new Data(route(in), number(in), payload(in))));
    kryo.register(
        Ready.class,
        new Format<Ready>(
            (out, ready) -> write(write(out, ready.ticket()), ready.slot()),
            in -> new Ready(in.readVarLong(true), number(in))));
    kryo.register(
        Grant.class,
        new Format<Grant>(
            (out, grant) ->
                write(
                    write(mode(write(out, grant.user()), grant.mode()), grant.ticket()),
                    grant.slot()),
            in -> new Grant(number(in), mode(in), in.readVarLong(true), number(in))));
    kryo.register(
        Delivery.class,
        new Format<Delivery>(
            (out, got) ->
                write(
                    write(mode(chunk(out, got.chunk()), got.mode()), got.requestSlot()),
                    got.slot()),
            in -> new Delivery(chunk(in), mode(in), number(in), number(in))));
  }

  private static Output write(Output out, long value) {
    out.writeVarLong(value, true);
    return out;
  }

  private static int number(Input in) {
    return (int) in.readVarLong(true);
  }

  private static Output mode(Output out, Mode mode) {
    return write(out, mode == Mode.COMP ? 1 : 0);
  }

  private static Mode mode(Input in) {
    return number(in) == 1 ? Mode.COMP : Mode.COORDINATED;
  }

  private static Output chunk(Output out, Chunk chunk) {
    return write(
        write(write(write(out, chunk.user()), chunk.serial()), chunk.object()), chunk.index());
  }

  private static Chunk chunk(Input in) {
    return new Chunk(number(in), in.readVarLong(true), number(in), number(in));
  }

  private static Output route(Output out, Route route) {
    return write(mode(chunk(out, route.chunk()), route.mode()), route.ticket());
  }

  private static Route route(Input in) {
    return new Route(chunk(in), mode(in), in.readVarLong(true));
  }

  private static void payload(Output out, Payload payload) {
    Sequences.writeBytes(out, payload.bytes());
    write(out, payload.checksum());
  }

  private static Payload payload(Input in) {
    return new Payload(Sequences.readBytes(in), number(in));
  }
}
