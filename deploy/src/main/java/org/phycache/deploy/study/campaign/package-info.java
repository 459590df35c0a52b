/** Checks the emulator's invariants under random scenarios and faults. */
@NullMarked
package org.phycache.deploy.study.campaign;

import org.jspecify.annotations.NullMarked;
