/** Measures the emulator's speed and memory. */
@NullMarked
package org.phycache.deploy.study.benchmark;

import org.jspecify.annotations.NullMarked;
