// After each kind of edit, an incremental build gives what a clean one does, failures included.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))

def tools = ['processor', 'plugin']
def outputs = { it, module -> it.digests("$module/target/classes/META-INF/meshwright") }
def both = { kind -> tools.collect { "$kind-$it".toString() } }
def changed = { before, after -> (before.keySet() + after.keySet()).findAll { before[it] != after[it] }.collect { it.split(/[$.]/)[1] } as Set }
def original = outputs(project, 'edits-processor')
assert original && outputs(project, 'edits-plugin') == original

// Only a helper in another module.
project.edit('library/src/main/java/Far.java', '0.25f', '0.75f')
def log = project.mvn('process-classes', '-pl', both('edits').join(','), '-am')
assert log.contains('Compiled 1 shader; 2 up to date')
def far = outputs(project, 'edits-plugin')
assert changed(original, far) == ['UsesFar'] as Set
assert outputs(project, 'edits-processor') == far

// Only a helper in the module itself. The other cases catch up with the library meanwhile.
both('edits').each { project.edit("$it/src/main/java/Near.java", '0.5f', '0.125f') }
project.mvn('process-classes')
both('edits').each { assert changed(far, outputs(project, it)) == ['UsesNear'] as Set }

both('edits').each { project.edit("$it/src/main/java/Shaders.java", 'Wide', 'Broad') }
both('profile').each { project.edit("$it/pom.xml", 'portable', 'nv') }
both('broken').each { project.edit("$it/src/main/java/Near.java", '0.5f', 'System.nanoTime()') }
def clean = project.copy('incremental from clean')
[project, project, clean].each { build ->
  log = build.mvnFails('--fail-at-end', 'process-classes')
  both('edits').each { assert project.outcomes(log)[it] == 'SUCCESS' }
  both('profile').each { assert project.outcomes(log)[it] == 'FAILURE' && log =~ /${it}.src.main.java.Shaders.java:\[19,27\] \[MW0200\]/ }
  both('broken').each { assert project.outcomes(log)[it] == 'FAILURE' && log =~ /${it}.src.main.java.Near.java:\[3,\d+\] \[MW0300\]/ }
}
both('edits').each { assert project.digests("$it/target/classes") == clean.digests("$it/target/classes") }
(both('profile') + both('broken')).each { assert outputs(project, it) == outputs(clean, it) }
true
