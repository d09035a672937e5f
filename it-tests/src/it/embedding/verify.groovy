// A program that owns its device draws in both kinds of pass, and its validation layer is silent.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))

assert project.warnings(project.log) == []
if (!System.getenv('MESHWRIGHT_REQUIRE_VULKAN')) {
  println 'Not running the engine, which needs Vulkan; bin/test would'
  return true
}
def output = project.java('-cp', ['target/classes', 'target/dependency/*'].join(File.pathSeparator), 'Main')
assert output.readLines().takeRight(4) == [
    'render pass: RRR. RR.. R... ....',
    'dynamic rendering: GGG. GG.. G... ....',
    'render pass: BBB. BB.. B... ....',
    'messages: []']
true
