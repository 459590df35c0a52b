package org.phycache.deploy.run;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import org.phycache.common.network.Catalog;
import org.phycache.common.packet.Admission;
import org.phycache.error.BadInput;
import org.phycache.model.Observation;
import org.phycache.server.config.ControlConfig;

/** A cache as a caller's placements will leave it. It refuses one that would fail the run. */
final class CacheDraft {
  private final Catalog catalog;
  private final ControlConfig control;
  private final boolean asked;
  private final IntSet held;
  private long freeBits;
  private long fetchingBits;

  CacheDraft(Observation.Cell cell, Catalog catalog, ControlConfig control) {
    this.catalog = catalog;
    this.control = control;
    asked = cell.maxAdmissions() > 0;
    held = new IntOpenHashSet(cell.cache());
    freeBits = cell.freeBits();
    fetchingBits = catalog.bits(cell.fetching());
  }

  void apply(Admission admission) {
    String place = "place, cell " + admission.cell();
    if (!asked) {
      throw new BadInput(
          place,
          "max_admissions is 0, since the station is fetching or silent",
          "Place in a later frame.");
    }
    if (!control.mayFetchBeside(fetchingBits, catalog)) {
      throw new BadInput(
          place, "this is more than max_admissions", "Place the others in later frames.");
    }
    for (int victim : admission.victims()) {
      if (!held.remove(victim)) {
        throw new BadInput(
            place, "object " + victim + " is not cached", "Evict one of those in cache, once.");
      }
      freeBits += catalog.bits(victim);
    }
    int object = admission.object();
    if (!held.add(object)) {
      throw new BadInput(place, "object " + object + " is cached already", "Admit another.");
    }
    if (catalog.bits(object) > freeBits) {
      throw new BadInput(
          place,
          "object %s needs %s bits, and the cache is full but for %s"
              .formatted(object, catalog.bits(object), freeBits),
          "Evict enough for it.");
    }
    freeBits -= catalog.bits(object);
    fetchingBits += control.chargePlacement() ? catalog.bits(object) : 0;
  }
}
