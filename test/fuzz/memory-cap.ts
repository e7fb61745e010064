// A hostile size may validly ask for gigabytes of workspace, which guard pages make very slow.
// The addon reads the limit once, so this has to be imported before anything calls it.
process.constrainedMemory = () => 64 << 20;
