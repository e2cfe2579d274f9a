# Options for the ncpeh-sim commands that run in this folder. A key is a flag's name; paths start from this file.
profiles: profiles
testdata: features/testdata.yaml

# Each worker starts a pair of gateways of its own.
# parallel: 2

# Or use a simulator that is running, such as one that your own gateway talks to.
# url: http://localhost:8082
