apiRules:
  - exclude:
      uidRegex: ^OrleansCodeGen
      type: Namespace
  - exclude:
      uidRegex: ^System\.(Object|ValueType|Exception)
