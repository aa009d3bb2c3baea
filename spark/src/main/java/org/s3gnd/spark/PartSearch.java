package org.s3gnd.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.MatchBatch;
import org.s3gnd.core.search.MatchSink;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;

/** Runs core's matcher on one part, on one thread. */
final class PartSearch {
  private final Part part;
  private final Query query;
  private final Searcher searcher;
  private final SearchOptions options;

  PartSearch(Part part, RoleQuery query, BooleanSupplier cancelled) {
    this.part = part;
    this.query = query.toCore();
    searcher = Searcher.overPostingLists(part.graph());
    options =
        SearchOptions.defaults().withStart(query.start, part.owned()).withCancellation(cancelled);
  }

  /**
   * Counts without listing. Not for a thinned query, since a group may turn up in several parts.
   */
  long count() {
    return run(query.withMode(Mode.count(query.mode().size())), options, batch -> {});
  }

  /**
   * Lists rows of query, score and vertex ids, enough of them for {@link Answers} to choose from.
   * Thinning here only spares the shuffle. So when the groups outgrow their memory, the search
   * begins again and lists every mapping.
   */
  void list(long distinctBytes, Consumer<List<Row>> out) {
    MatchSink sink = batch -> out.accept(rows(batch));
    try {
      run(query.withMode(listing()), options.withDistinctBytes(distinctBytes), sink);
    } catch (EngineException e) {
      if (e.reason() != Reason.LIMIT_EXCEEDED || !Answers.isThinned(query)) {
        throw e;
      }
      run(query.withMode(Mode.all()).withDistinct(false).withOnePer(null), options, sink);
    }
  }

  /**
   * A part that stopped at a limit might not get to the best mapping of a group that another part
   * has sent. So a thinned limit takes the best n groups, whose best mappings every part does get
   * to.
   */
  private Mode listing() {
    Mode mode = query.mode();
    return switch (mode.kind()) {
      case ALL -> mode;
      case COUNT -> mode.equals(Mode.count()) ? Mode.all() : Mode.limit(mode.size());
      case TOP -> mode;
      case LIMIT -> Answers.isThinned(query) ? new Mode(Mode.Kind.TOP, mode.size()) : mode;
      case TALLY -> throw new IllegalArgumentException("a tally has no answers to part");
    };
  }

  private long run(Query asked, SearchOptions how, MatchSink sink) {
    SearchResult result = Part.withinHeap(() -> searcher.search(asked, how, sink));
    if (result.stop() == SearchResult.Stop.CANCELLED) {
      throw new TaskKilledException("the search was cancelled");
    }
    return result.count();
  }

  private List<Row> rows(MatchBatch batch) {
    List<Row> rows = new ArrayList<>(batch.size());
    for (int match = 0; match < batch.size(); match++) {
      String[] ids = new String[query.pattern().size()];
      for (int role = 0; role < ids.length; role++) {
        ids[role] = part.graph().id(batch.vertex(match, role));
      }
      rows.add(RowFactory.create(part.query(), batch.score(match), ids));
    }
    return rows;
  }
}
