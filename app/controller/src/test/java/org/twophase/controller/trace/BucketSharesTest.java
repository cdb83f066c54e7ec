package org.twophase.controller.trace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BucketSharesTest {
  @Test
  void threeEqualBucketsGetSixFiveAndFiveOfSixteenSlots() {
    // Open vSwitch 3.1 was measured at 37.6%, 31.2% and 31.2%.
    assertThat(BucketShares.of(new int[] {1, 1, 1})).containsExactly(0.375, 0.3125, 0.3125);
  }

  @Test
  void weightsOutOf256AreRoundedUnlessOneOfThemIsOne() {
    assertThat(BucketShares.of(new int[] {85, 171})).containsExactly(5 / 16.0, 11 / 16.0);
    assertThat(BucketShares.of(new int[] {1, 84, 171}))
        .containsExactly(1 / 256.0, 84 / 256.0, 171 / 256.0);
  }
}
