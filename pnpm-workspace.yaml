packages:
  - packages/*
  - apps/*
  - tooling/*
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
