// The goals check, report and watch.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))

assert project.log.contains('Checked 3 shaders against portable, amd, intel')
def report = new groovy.json.JsonSlurper().parse(project.file('app/target/meshwright/report.json'))
assert report.shaders.find { it['class'] == 'Flower$Petal' }.limits.portable.find { it.limit == 'maxMeshOutputVertices' } ==
    [limit: 'maxMeshOutputVertices', used: 64, allowed: 256]
assert project.file('app/target/meshwright/report.html').text.contains('Flower.Petal')

def log = project.mvnFails('compile', 'meshwright:check', '-Dmeshwright.budget=25%')
assert log =~ /Flower.java:\[\d+,\d+\] \[MW0900\] Flower.Petal needs 64 of maxMeshWorkGroupInvocations; your budget is 32/

File watchLog = project.file('watch.log')
Process watch = project.startMaven(watchLog, 'meshwright:watch')
def await = { String text, Closure action ->
  int before = watchLog.text.count(text)
  action()
  long deadline = System.currentTimeMillis() + 300_000
  while (watchLog.text.count(text) == before) {
    assert watch.alive && System.currentTimeMillis() < deadline : watchLog.text
    sleep 50
  }
}
def output = { project.digests('app/target/classes') }
def changed = { before -> output().with { after -> (before.keySet() + after.keySet()).findAll { before[it] != after[it] } } }
def (tint, spirv, errors) = ['app/src/main/java/Tint.java', 'META-INF/meshwright/Tint.spv', 'META-INF/meshwright/errors.txt']
def good = output()
try {
  await('Watching for changes') {}
  assert changed(good).isEmpty()

  await('Built app') { project.edit(tint, '* 1', '* 3') }
  assert changed(good).containsAll(['Tint.class', spirv]) && changed(good).every { it.contains('Tint') }
  good = output()

  await('keeps its last good build') { project.edit(tint, '* 3', '* System.nanoTime()') }
  assert changed(good) == [errors] as Set
  assert project.file("app/target/classes/$errors").text =~ /Tint.java:\[7,\d+\] \[MW0300\]/

  await('keeps its last good build') { project.edit(tint, 'System.nanoTime()', 'missing') }
  assert changed(good) == [errors] as Set
  assert project.file("app/target/classes/$errors").text.contains('Tint.java:[7,37]')

  await('Built app') { project.edit(tint, 'missing', '3') }
  assert changed(good).isEmpty()

  await('Built app') { project.edit('library/src/main/java/Tones.java', '0.5f', '0.25f') }
  assert spirv in changed(good) && !('Tint.class' in changed(good))
  good = output()

  // The hardest case for errors.txt: the watch is killed, and the sources are as they were.
  await('keeps its last good build') { project.write('app/src/main/java/Broken.java', 'class Broken {') }
} finally {
  watch.descendants().each { it.destroyForcibly() }
  watch.destroyForcibly().waitFor()
}
project.file('app/src/main/java/Broken.java').delete()
assert errors in output().keySet()
project.mvn('package', '-Dmeshwright.skip')
assert changed(good).isEmpty()
assert project.entries('app/target/app-1.jar').with { spirv in it && !(errors in it) }
true
