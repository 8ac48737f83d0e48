//! Routes requests in one pass: `cargo run --example router -- 'GET /users/7'`.

fn route(request: &str) -> String {
    fa_runtime::regex_match!(request {
        "(?:GET|HEAD) /(?:index\\.html)?" => "the home page".into(),
        "GET /users/(?<id>[0-9]+)(?:/(?<tab>posts|likes))?" => {
            format!("the {} of user {id}", tab.unwrap_or("profile"))
        }
        "DELETE /users/(?<id>[0-9]+)" => format!("user {id} is deleted"),
        "GET /files/" + (r"[\w./-]+" - r".*\.\..*") => "a file".into(),
        r"(?<method>[A-Z]+) (?<path>/\S*)" => format!("404: nothing to {method} at {path}"),
        _ => "400: not a request".into(),
    })
}

fn main() {
    let mut requests =
        Vec::from_iter(std::env::args_os().skip(1).map(|one| one.to_string_lossy().into_owned()));
    if requests.is_empty() {
        requests =
            ["GET /", "GET /users/7/posts", "GET /files/../key", "hello"].map(String::from).into();
    }
    for request in requests {
        println!("{request:24} {}", route(&request));
    }
}

#[test]
fn the_first_route_that_fits_is_taken() {
    assert_eq!(route("GET /users/7"), "the profile of user 7");
    assert_eq!(route("GET /files/a/b.txt"), "a file");
    assert_eq!(route("GET /files/../key"), "404: nothing to GET at /files/../key");
    assert_eq!(route("GET"), "400: not a request");
}
