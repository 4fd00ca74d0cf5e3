pn test_forever() { while (true) { sleep(10) } }
