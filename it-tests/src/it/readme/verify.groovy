// The README's project draws without a warning, on this JDK and on JDK 25 with Maven 3.9.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))

assert project.warnings(project.log) == []
project.assertFlower('flower.png')

def newer = project.copy('readme on JDK 25')
newer.useNewerMaven()
if (project.jdk25()) {
  newer.jdk = project.jdk25()
} else {
  println 'No JDK 25 beside this JDK; set JAVA25_HOME to build on it'
}
assert project.warnings(newer.mvn('package', 'exec:exec')) == []
newer.assertFlower('flower.png')
assert newer.digests('target/classes/META-INF/meshwright') == project.digests('target/classes/META-INF/meshwright')
true
