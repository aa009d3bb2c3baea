package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;

/**
 * SearchService.
 *
 * <p>Nobody can tell a small search from a huge one without running it. So a search that finds
 * every place taken first gets a brief trial, on one thread and with its answers held back. If it
 * ends within the trial it is answered at once; if not, it waits its turn and begins again.
 */
final class SearchEndpoint extends SearchServiceGrpc.SearchServiceImplBase {
  private static final long TRIAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int TRIAL_BYTES = 128 * 1024;
  private static final int LARGE_REQUEST_BYTES = 64 * 1024;

  /** About what a parsed message of short strings takes on the heap, for each of its bytes. */
  private static final int PARSED_BYTES_PER_BYTE = 16;

  private final SearchRunner runner;
  private final Limits limits;
  private final Gate searches;
  private final Gate trials;

  SearchEndpoint(Catalog catalog, Limits limits, Gate searches, Executor threads) {
    this.runner = new SearchRunner(catalog, limits, threads);
    this.limits = limits;
    this.searches = searches;
    this.trials = new Gate(threads, limits.getInt(Limit.SEARCHES), 0, () -> "no trial is free");
  }

  @Override
  public void search(SearchRequest request, StreamObserver<SearchResponse> observer) {
    Call<SearchResponse> call = new Call<>(observer, limits);
    Call.Work<SearchResponse> work = () -> inFull(request, call);
    if (!searches.tryStart(() -> call.complete(work))
        && !trials.tryStart(() -> tryOrQueue(request, call, work))) {
      queue(request, call, work);
    }
  }

  private @Nullable SearchResponse inFull(SearchRequest request, Call<SearchResponse> call) {
    SearchResponse summary =
        runner.run(request, limits.getInt(Limit.SEARCH_THREADS), call::isCancelled, call::send);
    call.checkpoint();
    return summary;
  }

  private void tryOrQueue(
      SearchRequest request, Call<SearchResponse> call, Call.Work<SearchResponse> work) {
    Trial trial = new Trial();
    SearchResponse summary;
    try {
      summary = runner.run(request, 1, () -> call.isCancelled() || trial.isOver(), trial::hold);
    } catch (RuntimeException | Error e) {
      call.fail(e);
      return;
    }
    if (summary == null || trial.overflowed()) {
      queue(request, call, work);
    } else {
      trial.held.forEach(call.responses::onNext);
      call.finish(summary);
    }
  }

  /** A waiting request stays on the heap. */
  private void queue(
      SearchRequest request, Call<SearchResponse> call, Call.Work<SearchResponse> work) {
    try {
      if (request.getSerializedSize() > LARGE_REQUEST_BYTES) {
        Heap.require((long) PARSED_BYTES_PER_BYTE * request.getSerializedSize(), "this request");
      }
    } catch (RuntimeException e) {
      call.fail(e);
      return;
    }
    searches.submit(call, work);
  }

  private static final class Trial {
    final List<SearchResponse> held = new ArrayList<>();
    private final long start = System.nanoTime();
    private long bytes;

    void hold(SearchResponse batch) {
      bytes += batch.getSerializedSize();
      if (!overflowed()) {
        held.add(batch);
      }
    }

    boolean overflowed() {
      return bytes > TRIAL_BYTES;
    }

    boolean isOver() {
      return overflowed() || System.nanoTime() - start > TRIAL_NANOS;
    }
  }
}
