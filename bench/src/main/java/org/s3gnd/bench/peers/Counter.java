package org.s3gnd.bench.peers;

import java.sql.SQLException;
import java.time.Duration;
import java.util.OptionalLong;
import org.s3gnd.bench.harness.Probe;

/** An engine that counts, on one thread, the answers to a connected pattern of required edges. */
@FunctionalInterface
interface Counter {
  /** Empty if the time ran out. */
  OptionalLong count(Probe probe, Duration limit) throws SQLException;
}
