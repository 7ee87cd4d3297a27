from ifccheck.cli import main

main()
