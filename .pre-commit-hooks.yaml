- id: meant
  name: meant
  description: Finds typos in code and prose
  language: rust
  entry: meant check --force-exclude
  types: [text]
  # One run reads each project once, on every core.
  require_serial: true
- id: meant-system
  name: meant
  description: The same, with a meant that is already installed
  language: system
  entry: meant check --force-exclude
  types: [text]
  require_serial: true
- id: meant-commit-msg
  name: meant
  description: Finds typos in the commit message
  language: rust
  entry: meant check --language git-commit
  stages: [commit-msg]
