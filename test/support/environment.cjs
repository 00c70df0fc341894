// These tests use no network, and reading a bundle of roots would double the start-up of each Node that they run.
delete process.env.NODE_EXTRA_CA_CERTS;
