module demo.app {
  requires demo.library;
  requires io.meshwright.runtime;
}
