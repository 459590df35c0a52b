package org.phycache.user.workload;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.model.Request;
import org.phycache.user.workload.OpenLoop.Paced;

/** Requests that arrive as a Poisson process, from one slot up to another. */
final class Poisson implements Paced {
  private final UniformRandomProvider random;
  private final Popularity popularity;
  private double requestsPerSlot;

  /** A restored run may be a longer one. */
  private final transient int endSlot;

  private double nextSlot;

  Poisson(
      UniformRandomProvider random,
      double requestsPerSlot,
      Popularity popularity,
      int startSlot,
      int endSlot) {
    this.random = random;
    this.requestsPerSlot = requestsPerSlot;
    this.popularity = popularity;
    this.endSlot = endSlot;
    nextSlot = startSlot + gap();
  }

  @Override
  public List<Request> requests(int from, int until) {
    List<Request> requests = new ArrayList<>();
    for (; nextSlot < Math.min(endSlot, until); nextSlot += gap()) {
      requests.add(new Request((int) nextSlot, popularity.draw((int) nextSlot, random)));
    }
    return requests;
  }

  @Override
  public int quietUntil() {
    return nextSlot < endSlot ? (int) nextSlot : Integer.MAX_VALUE;
  }

  /** The wait has no memory, so what is left of it is just stretched. */
  @Override
  public void setRate(int slot, double rate) {
    double old = requestsPerSlot;
    requestsPerSlot = rate;
    if (rate != old) {
      nextSlot = slot + (old == 0 || rate == 0 ? gap() : (nextSlot - slot) * old / rate);
    }
  }

  private double gap() {
    return requestsPerSlot == 0
        ? Double.POSITIVE_INFINITY
        : -StrictMath.log1p(-random.nextDouble()) / requestsPerSlot;
  }

  /** Which object a user asks for. */
  @FunctionalInterface
  interface Popularity {
    /** Slots never go back from one call to the next. */
    int draw(int slot, UniformRandomProvider random);
  }
}
