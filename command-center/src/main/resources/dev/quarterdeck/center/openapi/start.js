// A file of its own, because the content security policy allows no inline script.
SwaggerUIBundle({
  url: "openapi.json",
  dom_id: "#swagger-ui",
  deepLinking: true,
  validatorUrl: null,
  // "Try it out" goes with this browser's sign-in, whose changes need its token.
  async requestInterceptor(request) {
    if ((request.method ?? "GET") === "GET") return request;
    const { csrf_token } = await (await fetch("api/access")).json();
    if (csrf_token) request.headers["X-CSRF-Token"] = csrf_token;
    return request;
  },
});
