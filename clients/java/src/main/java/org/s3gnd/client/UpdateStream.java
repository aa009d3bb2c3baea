package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;

/**
 * Sends batches without waiting for each to be acknowledged, and sends the unacknowledged ones
 * again on a new call when one is lost. The source may block, as a pipe does, so a thread of its
 * own reads it. That thread and gRPC's only queue steps, which the calling thread runs.
 */
final class UpdateStream {
  /** The most batches that are sent and not yet acknowledged. */
  private static final int WINDOW = 32;

  private final Channel channel;
  private final CallOptions options;
  private final int retries;
  private final Backoff backoff;
  private final Consumer<UpdateResponse> acknowledged;
  private final BlockingQueue<Runnable> steps = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(WINDOW);
  private final Queue<StreamUpdatesRequest> pending = new ArrayDeque<>();
  private @Nullable ClientCall<StreamUpdatesRequest, StreamUpdatesResponse> call;
  private boolean sourceEnded;
  private @Nullable Throwable sourceFailure;

  UpdateStream(
      Channel channel, CallOptions options, int retries, Consumer<UpdateResponse> acknowledged) {
    this.channel = channel;
    this.options = options;
    this.retries = retries;
    this.acknowledged = acknowledged;
    backoff = new Backoff(retries, options.getDeadline());
  }

  /** The batch with a request id, its own or a random one, which makes it safe to repeat. */
  static UpdateRequest identified(UpdateRequest batch) {
    return batch.getRequestId().isEmpty()
        ? batch.toBuilder().setRequestId(UUID.randomUUID().toString()).build()
        : batch;
  }

  void run(Iterable<UpdateRequest> batches) {
    Thread reader = new Thread(() -> read(batches), "s3gnd-updates");
    reader.setDaemon(true);
    reader.start();
    try {
      while (!sourceEnded || call != null) {
        steps.take().run();
      }
    } catch (InterruptedException e) {
      throw Call.interrupted(e);
    } finally {
      reader.interrupt();
      if (call != null) {
        call.cancel("The client closed the call", null);
      }
    }
    if (sourceFailure instanceof RuntimeException e) {
      throw e;
    }
    if (sourceFailure instanceof Error e) {
      throw e;
    }
    if (sourceFailure != null) {
      throw new IllegalStateException("The source of the batches failed", sourceFailure);
    }
  }

  private void read(Iterable<UpdateRequest> batches) {
    try {
      for (UpdateRequest batch : batches) {
        var request = StreamUpdatesRequest.newBuilder().setUpdate(identified(batch)).build();
        room.acquire();
        steps.add(() -> send(request));
      }
      steps.add(() -> endSource(null));
    } catch (Throwable failure) {
      steps.add(() -> endSource(failure));
    }
  }

  private void send(StreamUpdatesRequest request) {
    pending.add(request);
    if (call == null) {
      open();
    } else {
      call.sendMessage(request);
    }
  }

  private void endSource(@Nullable Throwable failure) {
    sourceEnded = true;
    sourceFailure = failure;
    if (call != null) {
      call.halfClose();
    }
  }

  private void open() {
    var opened = channel.newCall(UpdateServiceGrpc.getStreamUpdatesMethod(), options);
    call = opened;
    opened.start(
        new ClientCall.Listener<>() {
          @Override
          public void onMessage(StreamUpdatesResponse response) {
            steps.add(() -> acknowledge(response.getUpdate()));
          }

          @Override
          public void onClose(Status status, Metadata trailers) {
            steps.add(() -> closed(status, trailers));
          }
        },
        new Metadata());
    opened.request(WINDOW);
    pending.forEach(opened::sendMessage);
    if (sourceEnded) {
      opened.halfClose();
    }
  }

  private void acknowledge(UpdateResponse response) {
    if (pending.poll() == null || call == null) {
      throw Call.broken("one response for each batch");
    }
    call.request(1);
    room.release();
    backoff.reset(retries);
    acknowledged.accept(response);
  }

  private void closed(Status status, Metadata trailers) {
    call = null;
    if (pending.isEmpty()) {
      // Nothing was lost, and the next batch opens a new call.
      return;
    }
    if (status.isOk()) {
      throw Call.broken("one response for each batch");
    }
    S3gndException failure = S3gndException.from(status.asException(trailers));
    if (!Backoff.isTransient(failure) || !backoff.pause()) {
      throw failure;
    }
    open();
  }
}
