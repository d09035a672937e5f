// The whole project is the README's text.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))
project.isolate()
project.write('pom.xml', project.readme('<project'))
project.writeFlower('src/main/java')
true
