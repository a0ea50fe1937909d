// The program that owns a group's precompiled headers.
int main() {}
