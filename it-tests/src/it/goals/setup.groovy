// The README's shader is the one that is checked and reported on.
def project = evaluate(new File(checkout, 'it-tests/src/it/support.groovy'))
project.isolate()
project.writeFlower('app/src/main/java')
true
