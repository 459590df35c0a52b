/** Applies the analysis to a scenario, and sets it beside what the emulator measures. */
@NullMarked
package org.phycache.deploy.study.theory;

import org.jspecify.annotations.NullMarked;
