- name: Getting started
  href: ../getting-started.md
- name: Modelling a shop
  href: ../modelling.md
- name: Solving
  href: ../solving.md
- name: Choosing from a front
  href: ../choosing.md
- name: Replanning
  href: ../replanning.md
- name: Questions after a plan
  href: ../questions.md
- name: Storing plans
  href: ../storing.md
- name: Building a planning board
  href: ../board.md
- name: Files
  href: ../files.md
- name: Spreadsheets
  href: ../spreadsheets.md
- name: Reading an export
  href: ../exports.md
- name: Reports
  href: ../reports.md
- name: Work lists and plan workbooks
  href: ../plans.md
- name: The command line
  href: ../command-line.md
- name: Proving a front
  href: ../exact.md
- name: Clusters
  href: ../clusters.md
- name: Writing a plug-in
  href: ../plug-ins.md
- name: Comparing algorithms
  href: ../comparing.md
- name: How the search works
  href: ../search.md
- name: The engines
  href: ../engines.md
- name: Architecture
  href: ../architecture.md
- name: Profiling
  href: ../profiling.md
- name: Benchmarks
  href: ../benchmarks.md
- name: Limits
  href: ../limits.md
