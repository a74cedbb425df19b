import { expect, it } from "vitest";
import { withDefaultModel } from "./withDefaultModel";

const local = { name: "Ollama", endpoint: "http://localhost:11434/v1" };
const model = { name: "qwen", model_id: "qwen" };
const once = withDefaultModel({ theme: "kelp" }, local, model);

it("adds nothing when the same model is set up again", () => {
  expect(withDefaultModel(once, local, model)).toEqual(once);
});

it("leaves entries of the same names as they are", () => {
  expect(withDefaultModel(once, { ...local, token: "key" }, model)).toEqual({
    theme: "kelp",
    providers: [local, { ...local, name: "Ollama 2", token: "key" }],
    models: [
      { ...model, provider: "Ollama" },
      { ...model, name: "qwen 2", provider: "Ollama 2" },
    ],
    assignments: { default: "qwen 2" },
  });
});
