import { dialog } from "./lib/controls.js";
import { html } from "./lib/view.js";

const WORDS = {
  Role: "A place in the pattern. Each match fills it with one vertex that has the role's keywords.",
  Edge: "Two roles that should be joined, and how strongly. A weaker or missing edge still matches, unless it is required.",
  Score:
    "How far a match falls short; 0 is perfect. An edge of weight 2 where 3 was wanted costs both of its roles 1. The worst role gives the score, unless you choose otherwise.",
  Strength: "The weights of a match's edges, added up. Rank by it when many matches are perfect.",
  Watch: "Keeps the query open, and tells when an update of the graph makes a match come or go.",
};

const SPELLINGS = {
  "(a:java,sql)": "A role that needs both keywords",
  "(a) -3- (b)": "An edge of weight 3",
  "(a) =3= (b)": "A required edge",
  "(a) -[:reviews 3]-> (b)": "An edge with a type and a direction",
  "(a @id)": "A role pinned to one vertex",
  "WHERE a.age >= 20 AND b:(docs|build)": "A condition, and one of two keywords",
  "WHERE NOT a:bot AND NOT (a)--(c)": "A keyword, and an edge, that must be absent",
  "PREFER b:rust": "A keyword that is nice to have",
};

export const helpDialog = () =>
  dialog(
    "help",
    "How it works",
    html`
      <div class="stack">
        <dl>
          ${Object.entries(WORDS).map(
            ([word, meaning]) => html`
              <dt>${word}</dt>
              <dd>${meaning}</dd>
            `,
          )}
        </dl>
        <h3>A pattern as text</h3>
        <dl class="spellings">
          ${Object.entries(SPELLINGS).map(
            ([text, meaning]) => html`
              <dt><code>${text}</code></dt>
              <dd>${meaning}</dd>
            `,
          )}
        </dl>
        <h3>Without a mouse</h3>
        <p>
          The buttons under the text select each role and edge. “Join to” draws an edge, Delete removes what is
          selected, and Escape closes a vertex.
        </p>
      </div>
    `,
  );
