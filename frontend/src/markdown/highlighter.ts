import highlighter from "highlight.js/lib/core";
import bash from "highlight.js/lib/languages/bash";
import json from "highlight.js/lib/languages/json";
import plaintext from "highlight.js/lib/languages/plaintext";
import python from "highlight.js/lib/languages/python";
import sql from "highlight.js/lib/languages/sql";

// What agents write most. All the common languages together are several times the size.
for (const [name, language] of Object.entries({ bash, json, plaintext, python, sql }))
  highlighter.registerLanguage(name, language);

export { highlighter };
