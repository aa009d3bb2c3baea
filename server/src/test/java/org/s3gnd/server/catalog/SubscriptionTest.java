package org.s3gnd.server.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.v1.Mark;

class SubscriptionTest {
  @TempDir Path data;

  @Test
  void everyVersionComesOnceAndInOrderAcrossCompactions() {
    try (ChangingGraph g =
            new ChangingGraph(data, Limits.defaults().with(Limit.LOG_SIZE, 1024), 1);
        Subscription subscription = g.catalog.follow("g", null, () -> {})) {
      g.assertHolds(1, subscription.start().graph());
      g.change(20);
      g.giveModel();
      g.change(20);
      assertThat(subscription.lagVersions()).isEqualTo(41);
      assertThat(g.drain(subscription)).isEqualTo(versions(2, 42));
      assertThat(subscription.lagVersions()).isZero();
    }
  }

  @Test
  void anyMarkSinceTheCompactionBeforeLastResumesAlsoAfterARestart() {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 2)) {
      g.giveModel();
      g.change(2);
      Mark oldest = g.mark();
      g.index(() -> g.change(2));
      g.change(2);
      g.giveModel();
      g.index(() -> g.change(2));
      g.change(2);
      g.restart();
      // In this order some marks share a replay, and some need an earlier one.
      for (long version : new long[] {15, 12, 13, 10, 7, 4, 5, 6, 8, 9, 11, 14}) {
        Mark mark = oldest.toBuilder().setVersion(version).build();
        try (Subscription subscription = g.catalog.follow("g", mark, () -> {})) {
          GraphState start = subscription.start();
          assertThat(start.version()).isEqualTo(version);
          g.assertHolds(version, start.graph());
          long last = g.change().getVersion();
          assertThat(g.drain(subscription)).isEqualTo(versions(version + 1, last));
        }
      }
      for (long version : new long[] {oldest.getVersion() - 1, 1000, -1}) {
        Mark mark = oldest.toBuilder().setVersion(version).build();
        refused(() -> g.catalog.follow("g", mark, () -> {}), Reason.MARK_EXPIRED, "versions 4 to");
      }
    }
  }

  @Test
  void aReloadEndsASubscriptionAndItsMarks() {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 3);
        Subscription subscription = g.catalog.follow("g", null, () -> {})) {
      Mark mark = g.mark();
      g.catalog.putGraph("g", g.model.build(), () -> {});
      refused(subscription::poll, Reason.MARK_EXPIRED, "loaded again");
      refused(() -> g.catalog.follow("g", mark, () -> {}), Reason.MARK_EXPIRED, "loaded again");
    }
  }

  @Test
  void oneThatFallsBehindIsEndedAndCanResumeWhileAnotherGoesOn() {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults().with(Limit.WATCH_LAG, 50), 4);
        Subscription slow = g.catalog.follow("g", null, () -> {});
        Subscription quick = g.catalog.follow("g", null, () -> {})) {
      Mark mark = g.mark();
      for (int i = 0; i < 10; i++) {
        long version = g.change().getVersion();
        assertThat(g.drain(quick)).containsExactly(version);
      }
      refused(slow::poll, Reason.WATCH_OVERRUN, "--max-watch-lag");
      try (Subscription again = g.catalog.follow("g", mark, () -> {})) {
        assertThat(g.drain(again)).isEqualTo(versions(2, 11));
      }
    }
  }

  @Test
  void aReplayKeepsNoMoreForOneThatStaysBehindThanTheLimitOfLag() {
    try (ChangingGraph g =
        new ChangingGraph(data, Limits.defaults().with(Limit.WATCH_LAG, 50), 5)) {
      Mark mark = g.mark();
      g.change(30);
      try (Subscription slow = g.catalog.follow("g", mark, () -> {});
          Subscription quick = g.catalog.follow("g", mark, () -> {})) {
        quick.poll();
        var third = new WeakReference<>(quick.poll().after());
        assertThat(g.drain(quick)).isEqualTo(versions(4, 31));
        System.gc();
        assertThat(third.get()).isNull();
        assertThat(g.drain(slow)).isEqualTo(versions(2, 31));
      }
    }
  }

  private static List<Long> versions(long first, long last) {
    return LongStream.rangeClosed(first, last).boxed().toList();
  }

  private static void refused(ThrowingCallable call, Reason reason, String says) {
    assertThatExceptionOfType(EngineException.class)
        .isThrownBy(call)
        .withMessageContaining(says)
        .matches(e -> e.reason() == reason);
  }
}
