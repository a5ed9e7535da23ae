const reference = document.getElementById("reference");

SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  defaultModelsExpandDepth: -1,
  syntaxHighlight: false, // its colours lack contrast, and it stalls on a long trace
  validatorUrl: null, // it would send the schema to another site
});
