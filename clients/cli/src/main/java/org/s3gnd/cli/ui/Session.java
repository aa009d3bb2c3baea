package org.s3gnd.cli.ui;

import com.google.protobuf.Struct;
import com.google.protobuf.util.Structs;
import com.google.protobuf.util.Values;
import io.grpc.Channel;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.v1.ErrorReason;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateServiceGrpc;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Where a workbench is connected, and what it may do there.
 *
 * @param channel carries the server's token, which goes no further
 * @param flags each flag that says where the graphs are, as its name and then any value, for the
 *     commands that the page writes out
 * @param token whether the server is sent a token
 */
record Session(Channel channel, boolean readOnly, List<String> flags, boolean token) {

  /** Asks the server, so that a wrong address or token fails the launch and not the page. */
  static Session of(S3gndClient client, CommandSpec command, boolean readOnly) {
    var unused = client.list();
    List<String> flags = new ArrayList<>();
    boolean token = isSet("S3GND_TOKEN");
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      token |= name.equals("--token-file");
      if (name.matches("--(data|server|tls.*)")) {
        flags.add(name);
        if (option.arity().max() > 0) {
          flags.addAll(option.originalStringValues());
        }
      }
    }
    if (!flags.contains("--data") && !flags.contains("--server") && isSet("S3GND_SERVER")) {
      flags.addAll(List.of("--server", System.getenv("S3GND_SERVER")));
    }
    return new Session(client.channel(), readOnly || refusesWrites(client.channel()), flags, token);
  }

  /** What the page is told. */
  Struct describe() {
    return Structs.of(
        "readOnly", Values.of(readOnly),
        "flags", Values.of(flags.stream().map(Values::of).toList()),
        "token", Values.of(token));
  }

  /** An empty batch for no graph changes nothing, and the reason for refusing it tells the role. */
  private static boolean refusesWrites(Channel channel) {
    try {
      var unused =
          UpdateServiceGrpc.newBlockingStub(channel).update(UpdateRequest.getDefaultInstance());
      return false;
    } catch (StatusRuntimeException refusal) {
      ErrorReason reason = S3gndException.from(refusal).reason();
      return reason == ErrorReason.ERROR_REASON_PERMISSION_DENIED
          || reason == ErrorReason.ERROR_REASON_READ_ONLY;
    }
  }

  private static boolean isSet(String variable) {
    String value = System.getenv(variable);
    return value != null && !value.isEmpty();
  }
}
