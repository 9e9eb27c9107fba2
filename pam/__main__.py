from pam.cli import main

main()
