package org.s3gnd.server.rpc;

import com.google.protobuf.Message;
import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.v1.ConvertPatternRequest;
import org.s3gnd.v1.ConvertPatternResponse;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;

/**
 * SearchService.
 *
 * <p>Nobody can tell a small search from a huge one without running it, so a search may be given a
 * trial: on one thread, with its answers held back, and abandoned if it runs long. There are two.
 * The first is a millisecond on the network's own thread, since handing a search to another thread
 * and back takes longer than most searches do. The second comes when every place is taken, so that
 * a small search need not wait behind huge ones.
 */
final class SearchEndpoint implements BindableService {
  private static final long FIRST_TRIAL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long SECOND_TRIAL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int TRIAL_BYTES = 128 * 1024;
  private static final int SMALL_REQUEST_BYTES = 4 * 1024;

  /** About what a parsed message of short strings takes on the heap, for each of its bytes. */
  private static final int PARSED_BYTES_PER_BYTE = 16;

  private final SearchRunner runner;
  private final Limits limits;
  private final Gate searches;
  private final Gate trials;
  private final boolean overNetwork;

  SearchEndpoint(
      Catalog catalog, Limits limits, Gate searches, Executor threads, boolean overNetwork) {
    this.runner = new SearchRunner(catalog, limits, threads);
    this.limits = limits;
    this.searches = searches;
    this.trials = new Gate(threads, limits.getInt(Limit.SEARCHES), 0, () -> "no trial is free");
    this.overNetwork = overNetwork;
  }

  @Override
  public ServerServiceDefinition bindService() {
    return EncodedBatches.service(this::search, this::convert);
  }

  /** An editor converts at each keystroke, so a small pattern does not wait behind searches. */
  private void convert(
      ConvertPatternRequest request, StreamObserver<ConvertPatternResponse> observer) {
    Call<ConvertPatternResponse> call = new Call<>(observer, limits);
    if (request.getSerializedSize() <= SMALL_REQUEST_BYTES && !request.getQuery().hasExample()) {
      call.complete(() -> runner.convert(request));
    } else {
      enqueue(request, call, () -> runner.convert(request));
    }
  }

  /** A waiting request stays on the heap. */
  private <R> void enqueue(Message request, Call<R> call, Call.Work<R> work) {
    try {
      if (request.getSerializedSize() > SMALL_REQUEST_BYTES) {
        Heap.require((long) PARSED_BYTES_PER_BYTE * request.getSerializedSize(), "this request");
      }
    } catch (EngineException e) {
      call.fail(e);
      return;
    }
    searches.submit(call, work);
  }

  private void search(SearchRequest request, StreamObserver<SearchResponse> observer) {
    Search search = new Search(request, new Call<>(observer, limits));
    boolean ended =
        overNetwork
            && request.getSerializedSize() <= SMALL_REQUEST_BYTES
            && runner.stopsPromptly(request)
            && search.endsWithin(FIRST_TRIAL_NANOS);
    if (!ended
        && !searches.tryStart(() -> search.call.complete(search))
        && !trials.tryStart(search::tryOrQueue)) {
      search.queue();
    }
  }

  /** One request, on its way through the trials. One thread has it at a time. */
  private final class Search implements Call.Work<SearchResponse> {
    final Call<SearchResponse> call;
    private final SearchRequest request;
    private long wastedNanos;

    Search(SearchRequest request, Call<SearchResponse> call) {
      this.request = request;
      this.call = call;
    }

    @Override
    public @Nullable SearchResponse run() {
      int threads = limits.getInt(Limit.SEARCH_THREADS);
      SearchResponse summary =
          runner.run(request, threads, wastedNanos, call::isCancelled, call::send);
      call.checkpoint();
      return summary;
    }

    /** Runs a trial, and says whether the call is over: answered, failed or cancelled. */
    boolean endsWithin(long nanos) {
      Trial trial = new Trial(nanos);
      SearchResponse summary;
      try {
        summary =
            runner.run(
                request, 1, wastedNanos, () -> call.isCancelled() || trial.isOver(), trial::hold);
      } catch (RuntimeException | Error e) {
        call.fail(e);
        return true;
      }
      if (summary == null || trial.abandoned) {
        wastedNanos += System.nanoTime() - trial.start;
        return call.isCancelled();
      }
      trial.held.forEach(call.responses::onNext);
      call.finish(summary);
      return true;
    }

    void tryOrQueue() {
      if (!endsWithin(SECOND_TRIAL_NANOS)) {
        queue();
      }
    }

    void queue() {
      enqueue(request, call, this);
    }
  }

  private static final class Trial {
    final List<SearchResponse> held = new ArrayList<>();
    final long start = System.nanoTime();
    private final long nanos;
    private long bytes;

    /** Once set, anything that the search went on to report may be partial. */
    boolean abandoned;

    Trial(long nanos) {
      this.nanos = nanos;
    }

    void hold(SearchResponse batch) {
      bytes += batch.getSerializedSize();
      abandoned |= bytes > TRIAL_BYTES;
      if (!abandoned) {
        held.add(batch);
      }
    }

    boolean isOver() {
      abandoned |= System.nanoTime() - start > nanos;
      return abandoned;
    }
  }
}
