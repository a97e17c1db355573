#include "simulator/daemon.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <csignal>

#include <fcntl.h>
#include <grp.h>
#include <sched.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/bytes.hpp"
#include "base/program.hpp"
#include "base/text.hpp"
#include "belpic/error.hpp"

namespace belpic::simulator {
namespace {

constexpr int above_all_numbers = 64;
constexpr uid_t nobody = 65534;

std::string find_pcscd() {
  if (auto path = find_program("pcscd", "/usr/sbin:/sbin")) {
    return *path;
  }
  throw Error(ErrorCode::no_service, "the simulator needs pcscd; install the package pcscd");
}

/// From 2.0.1 pcscd asks polkit about each client. An older one does not know the option.
bool knows_polkit(const std::string& pcscd) {
  constexpr std::size_t largest_program = std::size_t{16} << 20U;
  return text_of(read_file(pcscd, largest_program)).find("disable-polkit") != std::string::npos;
}

Descriptor listen_on(const std::filesystem::path& path) {
  sockaddr_un address{.sun_family = AF_UNIX};
  path.string().copy(address.sun_path, sizeof address.sun_path - 1);
  Descriptor listener(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
  if (bind(listener.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      listen(listener.get(), SOMAXCONN) != 0) {
    throw_system_error("cannot listen on {}: {}", {path.string()});
  }
  return listener;
}

std::string inherited_path(int descriptor) {
  return "/proc/self/fd/" + std::to_string(descriptor);
}

std::string device_name(std::size_t reader) {
  const std::size_t first = wire::first_plug_descriptor + 2 * reader;
  return std::to_string(first) + ':' + std::to_string(first + 1);
}

std::string reader_configuration(std::span<const Plug> readers) {
  std::string text = "# belpic simulator\n";
  for (std::size_t index = 0; index < readers.size(); ++index) {
    if (readers[index].attachment == Attachment::built_in) {
      const std::string& name = readers[index].name;
      text += "\nFRIENDLYNAME \"" +
              (name.empty() ? "Simulated-reader-" + std::to_string(index + 1) : name) +
              "\"\nDEVICENAME " + device_name(index) + "\nLIBPATH " +
              inherited_path(wire::driver_descriptor) + '\n';
    }
  }
  return text;
}

/// All that the child needs, made before the fork: after it, it may not allocate.
struct DaemonLaunch {
  std::string program = find_pcscd();
  const char* last_option = knows_polkit(program) ? "--disable-polkit" : nullptr;
  std::string configuration = inherited_path(wire::configuration_descriptor);
  /// Keeps pcscd off real USB readers, whose names have a space after the vendor. Ours have none.
  std::string usb_setting = "PCSCLITE_FILTER_IGNORE_READER_NAMES= ";
  std::string user_map = std::to_string(geteuid()) + ' ' + std::to_string(geteuid()) + " 1";
  std::string group_map = std::to_string(getegid()) + ' ' + std::to_string(getegid()) + " 1";
  pid_t parent = getpid();
  std::vector<int> descriptors;  ///< By the number that each is to have.
};

bool write_setting(const char* path, std::string_view text) {
  const Descriptor file(open(path, O_WRONLY | O_CLOEXEC));
  return write(file.get(), text.data(), text.size()) > 0;
}

/// pcscd always writes /run/pcscd/pcscd.pid. It gets a /run of its own, or no right to write there.
bool isolate(const DaemonLaunch& launch) {
  const bool is_root = geteuid() == 0;
  const bool has_own_mounts =
      unshare(CLONE_NEWNS) == 0 ||
      (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && write_setting("/proc/self/setgroups", "deny") &&
       write_setting("/proc/self/uid_map", launch.user_map) &&
       write_setting("/proc/self/gid_map", launch.group_map));
  if (has_own_mounts && mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0 &&
      mount("tmpfs", "/run", "tmpfs", 0, nullptr) == 0) {
    return true;
  }
  return access("/run/pcscd", F_OK) == 0 &&
         (!is_root || (setgroups(0, nullptr) == 0 && setgid(nobody) == 0 && setuid(nobody) == 0));
}

void renumber(std::vector<int>& descriptors) {
  for (int& descriptor : descriptors) {
    descriptor = fcntl(descriptor, F_DUPFD, above_all_numbers);
  }
  for (std::size_t number = 0; number < descriptors.size(); ++number) {
    dup2(descriptors[number], static_cast<int>(number));
  }
  closefrom(static_cast<int>(descriptors.size()));
}

[[noreturn]] void give_up(std::string_view why) {
  _exit(write(STDERR_FILENO, why.data(), why.size()) > 0 ? 1 : 2);
}

[[noreturn]] void become_pcscd(DaemonLaunch& launch) {
  renumber(launch.descriptors);
  setsid();  // Ctrl-C is for the program under test.
  if (!isolate(launch)) {
    give_up(
        "this system allows no private /run, and /run/pcscd is missing; "
        "create that folder, as root");
  }
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != launch.parent) {
    give_up("its parent has gone");
  }
  std::array<char, 32> own_pid{"LISTEN_PID="};
  std::to_chars(own_pid.data() + 11, own_pid.data() + own_pid.size() - 1, getpid());
  const std::array<const char*, 4> environment{own_pid.data(), "LISTEN_FDS=1",
                                               launch.usb_setting.c_str(), nullptr};
  const std::array<const char*, 7> arguments{"pcscd",
                                             "--foreground",
                                             "--critical",
                                             "--config",
                                             launch.configuration.c_str(),
                                             launch.last_option,
                                             nullptr};
  execve(launch.program.c_str(), const_cast<char* const*>(arguments.data()),
         const_cast<char* const*>(environment.data()));
  give_up("it cannot be executed");
}

}  // namespace

Daemon::Daemon(const DaemonFiles& files, std::span<const Plug> readers)
    : socket_(files.socket), output_(file_in_memory("")) {
  DaemonLaunch launch;
  const bool has_usb = std::ranges::count(readers, Attachment::usb, &Plug::attachment) != 0;
  if (has_usb) {
    launch.usb_setting = "LD_PRELOAD=" + inherited_path(wire::usb_library_descriptor);
  }
  const Descriptor nothing = open_file("/dev/null", O_RDONLY);
  const Descriptor listener = listen_on(socket_);
  const Descriptor driver = open_file(files.driver, O_RDONLY);
  const Descriptor configuration = file_in_memory(reader_configuration(readers));
  const Descriptor usb_library = open_file(has_usb ? files.usb_bus : "/dev/null", O_RDONLY);
  Descriptor usb;
  usb_events_ = connect_to(usb);
  launch.descriptors = {nothing.get(), output_.get(), output_.get()};
  launch.descriptors.resize(wire::first_plug_descriptor);
  launch.descriptors[wire::listener_descriptor] = listener.get();
  launch.descriptors[wire::driver_descriptor] = driver.get();
  launch.descriptors[wire::configuration_descriptor] = configuration.get();
  launch.descriptors[wire::usb_library_descriptor] = usb_library.get();
  launch.descriptors[wire::usb_descriptor] = usb.get();
  for (const Plug& plug : readers) {
    launch.descriptors.insert(launch.descriptors.end(), {plug.requests.get(), plug.events.get()});
  }
  pid_ = fork();  // Not a `Program`: its namespaces are made between fork and exec.
  if (pid_ == 0) {
    become_pcscd(launch);
  }
  if (pid_ < 0) {
    throw_system_error("cannot start pcscd: {}");
  }
}

Daemon::~Daemon() {
  unlink(socket_.c_str());
  kill(pid_, SIGKILL);  // It has nothing to save, and takes a second over SIGTERM.
  TEMP_FAILURE_RETRY(waitpid(pid_, nullptr, 0));
}

void Daemon::announce_usb(const std::string& action, std::size_t reader) const {
  write_all(usb_events_.get(), action + ' ' + device_name(reader), "a USB event");
}

std::string Daemon::output() const {
  lseek(output_.get(), 0, SEEK_SET);
  return std::string(trimmed(text_of(read_some(output_.get(), "the output of pcscd"))));
}

}  // namespace belpic::simulator
