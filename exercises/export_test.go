package exercises

// Reload is one look of Watch, without the wait.
func (f *Folder) Reload() (changed bool, err error) { return f.reload() }
