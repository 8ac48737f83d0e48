//! Loads two plug-ins, one after the other, which share this program's copy of the runtime. Their
//! patterns differ, but are of one size, and so come to lie at one address.

use std::ffi::{CString, c_char, c_int, c_void};

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> Option<extern "C" fn() -> bool>;
    fn dlclose(library: *mut c_void) -> c_int;
}

fn main() {
    assert!(dynamic::regex_dfa!("a").is_match("a"));
    let folder = std::env::current_exe().unwrap().with_file_name("examples");
    let answers = ["one", "two"].map(|name| unsafe {
        let path = CString::new(format!("{}/lib{name}.so", folder.display())).unwrap();
        let library = dlopen(path.as_ptr(), 2);
        assert!(!library.is_null());
        let answer = dlsym(library, c"matches".as_ptr()).unwrap()();
        dlclose(library);
        answer
    });
    assert_eq!(answers, [true, false]);
}
