from frelweb.cli import main

main()
