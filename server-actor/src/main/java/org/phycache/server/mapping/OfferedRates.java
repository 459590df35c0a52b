package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import org.phycache.model.Mode;
import org.phycache.server.grant.RadioPolicy;
import org.phycache.server.radio.Lineup;

/**
 * A radio policy that also notes the mean rate on offer to each user in each mode, over about 200
 * of its slots.
 */
final class OfferedRates implements RadioPolicy {
  private static final int MEMORY_SLOTS = 200;

  private static final class Mean {
    private double bits;
    private int slots;

    void add(double offered) {
      slots = Math.min(MEMORY_SLOTS, slots + 1);
      bits += (offered - bits) / slots;
    }
  }

  private final RadioPolicy policy;
  private final Int2ObjectMap<Mean> comp = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<Mean> coordinated = new Int2ObjectOpenHashMap<>();

  OfferedRates(RadioPolicy policy) {
    this.policy = policy;
  }

  /** In bits per slot. 0 before the user's first slot in that mode. */
  double of(int user, Mode mode) {
    Mean mean = means(mode).get(user);
    return mean == null ? 0 : mean.bits;
  }

  /**
   * Whether CoMP has offered the user over half the coordinated rate, or has not been tried. It
   * serves more users at once.
   */
  boolean isCompWorthIt(int user) {
    return !comp.containsKey(user) || 2 * of(user, Mode.COMP) > of(user, Mode.COORDINATED);
  }

  @Override
  public Lineup choose(int slot, Lineup comp, Lineup coordinated) {
    Lineup chosen = policy.choose(slot, comp, coordinated);
    note(comp);
    note(coordinated);
    return chosen;
  }

  private void note(Lineup lineup) {
    for (int member = 0; !lineup.isEmpty() && member < lineup.size(); member++) {
      if (lineup.user(member) != Lineup.NOBODY) {
        means(lineup.mode())
            .computeIfAbsent(lineup.user(member), unused -> new Mean())
            .add((double) lineup.bits()[member]);
      }
    }
  }

  private Int2ObjectMap<Mean> means(Mode mode) {
    return mode == Mode.COMP ? comp : coordinated;
  }
}
