module demo.library {
  requires transitive io.meshwright.dsl;

  exports demo.library;
  opens demo.library;
}
