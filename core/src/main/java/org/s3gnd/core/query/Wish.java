package org.s3gnd.core.query;

import org.s3gnd.core.Text;

/**
 * A keyword that is nice to have.
 *
 * @param weight what lacking it adds to the role's neighbor difference
 */
public record Wish(String keyword, double weight) {
  public Wish {
    keyword = Text.normalize(keyword);
  }
}
