package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.s3gnd.client.Delta;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Watch;
import org.s3gnd.v1.AnswerChange;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.WatchRequest;

/**
 * The soak's writer of one ledger, who watches it too. It keeps the answers from the events alone,
 * and holds them to what it wrote.
 */
final class LiveLoad {
  private final Ledger ledger;
  private final Set<String> answers = new TreeSet<>();
  private long batches;
  private Mark mark;

  LiveLoad(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Writes a little unwatched, resumes or begins its watch, writes more, and checks. */
  int session(S3gndClient client, Random random, boolean afresh) {
    long before = batches;
    WatchRequest.Builder request =
        WatchRequest.newBuilder().setGraph(ledger.graph()).setQuery(ledger.entries());
    if (afresh) {
      answers.clear();
    } else {
      request.setResumeFrom(mark);
    }
    write(client, random.nextInt(5));
    try (Watch watch = client.watch(request.build())) {
      Iterator<Delta> deltas = watch.iterator();
      take(deltas.next());
      long version = write(client, 1 + random.nextInt(20));
      while (mark.getVersion() < version) {
        take(deltas.next());
      }
    }
    assertThat(answers).containsExactlyElementsOf(ledger.entriesAfter(batches));
    assertThat(ledger.count(client)).isEqualTo(batches);
    return (int) (batches - before);
  }

  private long write(S3gndClient client, int count) {
    long version = 0;
    for (int i = 0; i < count; i++) {
      version = client.update(ledger.batch(++batches)).getVersion();
    }
    return version;
  }

  private void take(Delta delta) {
    for (Delta.Event event : delta.events()) {
      String answer = String.join(" ", event.answer().vertexIds());
      boolean added = event.change() == AnswerChange.ANSWER_CHANGE_ADDED;
      assertThat(added ? answers.add(answer) : answers.remove(answer)).as("%s", event).isTrue();
    }
    mark = delta.mark();
  }
}
